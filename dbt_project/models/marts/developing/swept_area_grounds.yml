models:
  - name: swept_area_grounds
    description: >-
      One row for each developing stock, fishing ground and year, with the swept-area biomass of the strata that were
      sampled. The table corresponds to Table 2 of CAFSAC Research Document 80/67.
    config:
      meta:
        needs: [survey_strata, survey_tows or supplied_stratum_densities]
        disclosure: {public: true, because: estimates of a stock are public whatever the number of vessels}
    data_tests:
      - is_sound: {arguments: {key: "stock, ground, year"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: ground, data_type: varchar,
         description: "The name of the fishing ground. Null in the row for the whole stock, which must not be added to
           the rows for its grounds."}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: area_nmi2, data_type: double, config: {meta: {unit: nmi²}}, description: "{{ doc('area_nmi2') }}"}
      - {name: n_tows, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of survey tows in the sampled strata of the fishing ground or stock."}
      - {name: density_t_nmi2, data_type: double, config: {meta: {unit: t/nmi²}},
         description: "The mean density of the sampled strata (their biomass divided by their area), in tonnes per
           square nautical mile."}
      - {name: density_se_t_nmi2, data_type: double, config: {meta: {unit: t/nmi²}},
         description: "The standard error of the mean density, in tonnes per square nautical mile."}
      - {name: biomass_t, data_type: double, config: {meta: {unit: t}},
         description: "The total biomass of the sampled strata before the availability factor is applied, in tonnes."}
      - {name: adjusted_biomass_t, data_type: double, config: {meta: {unit: t}},
         description: "{{ doc('adjusted_biomass_t') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
