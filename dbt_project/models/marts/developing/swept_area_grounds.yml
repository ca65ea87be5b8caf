models:
  - name: swept_area_grounds
    description: One row a developing stock, ground and year, over the strata that were sampled (Table 2 of 80/67).
    config:
      meta: {needs: [survey_strata, survey_tows or supplied_stratum_densities]}
    data_tests:
      - is_sound: {arguments: {key: "stock, ground, year"}}
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - name: ground
        description: The fishing ground. Null for the whole stock, which must not be added to its grounds.
      - {name: year, description: "{{ doc('year') }}"}
      - {name: area_nmi2, description: "{{ doc('area_nmi2') }}"}
      - name: n_tows
        description: Number of tows.
      - name: density_t_nmi2
        description: Biomass over area, in tonnes a square nautical mile.
      - name: density_se_t_nmi2
        description: Its standard error.
      - name: biomass_t
        description: In tonnes.
      - {name: adjusted_biomass_t, description: "{{ doc('adjusted_biomass_t') }}"}
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
