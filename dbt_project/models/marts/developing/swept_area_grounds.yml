models:
  - name: swept_area_grounds
    description: One row a developing stock, ground and year, over the strata that were sampled (Table 2 of 80/67).
    config:
      meta:
        needs: [survey_strata, survey_tows or supplied_stratum_densities]
        disclosure: {public: true, because: estimates of a stock are public whatever the number of vessels}
    data_tests:
      - is_sound: {arguments: {key: "stock, ground, year"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: ground, data_type: varchar,
         description: "The fishing ground. Null for the whole stock, which must not be added to its grounds."}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: area_nmi2, data_type: double, config: {meta: {unit: nmi²}}, description: "{{ doc('area_nmi2') }}"}
      - {name: n_tows, data_type: bigint, config: {meta: {unit: count}}, description: Number of tows.}
      - {name: density_t_nmi2, data_type: double, config: {meta: {unit: t/nmi²}},
         description: "Biomass over area, in tonnes a square nautical mile."}
      - {name: density_se_t_nmi2, data_type: double, config: {meta: {unit: t/nmi²}}, description: Its standard error.}
      - {name: biomass_t, data_type: double, config: {meta: {unit: t}}, description: In tonnes.}
      - {name: adjusted_biomass_t, data_type: double, config: {meta: {unit: t}},
         description: "{{ doc('adjusted_biomass_t') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
