models:
  - name: combined_biomass
    description: >-
      One row a fishing ground of a developing stock: the mean of its whole surveys, with the catch between put back
      (Table 3 of 80/67).
    config:
      meta: {needs: [survey_strata, survey_tows or supplied_stratum_densities]}
    data_tests:
      - is_sound: {arguments: {key: "stock, region, ground"}}
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: region, description: "{{ doc('region') }}"}
      - name: ground
        description: The fishing ground.
      - name: strata
        description: Its strata.
      - {name: area_nmi2, description: "{{ doc('area_nmi2') }}"}
      - name: catch_t
        description: Catch between the first survey and the last, in tonnes.
      - name: mean_adjusted_biomass_t
        description: The mean, with the availability factor, in tonnes.
      - name: n_surveys
        description: Number of years in which all of its strata were sampled.
      - {name: reason, description: "{{ doc('reason') }}"}
      - {name: caveats, description: "{{ doc('caveats') }}"}
