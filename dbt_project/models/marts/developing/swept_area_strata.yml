models:
  - name: swept_area_strata
    description: >-
      One row a stratum of a developing stock and a year of survey; null where it was not sampled (Tables 2 and 3 of
      80/67).
    config:
      meta:
        needs: [survey_strata, survey_tows or supplied_stratum_densities]
        disclosure: {public: true, because: estimates of a stock are public whatever the number of vessels}
    data_tests:
      - is_sound: {arguments: {key: "stratum, year"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: region, data_type: varchar, description: "{{ doc('region') }}"}
      - {name: ground, data_type: varchar, description: "The fishing ground that it is part of, or its own name."}
      - {name: stratum, data_type: varchar, description: The stratum.}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: area_nmi2, data_type: double, config: {meta: {unit: nmi²}}, description: "{{ doc('area_nmi2') }}"}
      - {name: n_tows, data_type: bigint, config: {meta: {unit: count}}, description: Number of tows.}
      - {name: density_t_nmi2, data_type: double, config: {meta: {unit: t/nmi²}},
         description: "Mean density, in tonnes a square nautical mile."}
      - {name: density_se_t_nmi2, data_type: double, config: {meta: {unit: t/nmi²}}, description: Its standard error.}
      - {name: biomass_t, data_type: double, config: {meta: {unit: t}},
         description: "The supplied biomass, else area x density, in tonnes."}
      - {name: origin, data_type: varchar, description: "{{ doc('origin') }}"}
      - {name: swept_biomass_t, data_type: double, config: {meta: {unit: t}}, description: "Area x density, in tonnes."}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: adjusted_biomass_t, data_type: double, config: {meta: {unit: t}},
         description: "{{ doc('adjusted_biomass_t') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
