models:
  - name: swept_area_strata
    description: >-
      One row for each stratum of a developing stock and each survey year, with the stratum's density and swept-area
      biomass. The estimates are null if the stratum was not sampled that year. The table corresponds to Tables 2 and
      3 of CAFSAC Research Document 80/67.
    config:
      meta:
        needs: [survey_strata, survey_tows or supplied_stratum_densities]
        disclosure: {public: true, because: estimates of a stock are public whatever the number of vessels}
    data_tests:
      - is_sound: {arguments: {key: "stratum, year"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: region, data_type: varchar, description: "{{ doc('region') }}"}
      - {name: ground, data_type: varchar,
         description: "The fishing ground that the stratum belongs to, or the stratum's own name if it has no ground."}
      - {name: stratum, data_type: varchar, description: "The survey stratum."}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: area_nmi2, data_type: double, config: {meta: {unit: nmi²}}, description: "{{ doc('area_nmi2') }}"}
      - {name: n_tows, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of survey tows in the stratum."}
      - {name: density_t_nmi2, data_type: double, config: {meta: {unit: t/nmi²}},
         description: "The mean density in the stratum, in tonnes per square nautical mile."}
      - {name: density_se_t_nmi2, data_type: double, config: {meta: {unit: t/nmi²}},
         description: "The standard error of the stratum's mean density, in tonnes per square nautical mile."}
      - {name: biomass_t, data_type: double, config: {meta: {unit: t}},
         description: "The stratum's biomass before the availability factor is applied, in tonnes. It is the supplied
           biomass if there is one, and otherwise the area times the mean density."}
      - {name: origin, data_type: varchar, description: "{{ doc('origin') }}"}
      - {name: swept_biomass_t, data_type: double, config: {meta: {unit: t}},
         description: "The stratum's area times its mean density, in tonnes. It is given even when `biomass_t` holds a
           supplied biomass."}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: adjusted_biomass_t, data_type: double, config: {meta: {unit: t}},
         description: "{{ doc('adjusted_biomass_t') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
