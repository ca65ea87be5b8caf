models:
  - name: tac_parameters
    description: >-
      One row a developing stock or region: what its TAC options use. An adopted value wins, and the derived one
      stands beside it.
    config:
      meta: {needs: [survey_strata or supplied_biomass_estimates or supplied_gear_effort or logbooks]}
    data_tests:
      - is_sound: {arguments: {key: "stock, region"}}
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: region, description: "{{ doc('region') }}"}
      - name: b0_t
        description: Virgin biomass, in tonnes.
      - {name: m_per_yr, description: "{{ doc('m_per_yr') }}"}
      - {name: f_per_yr, description: "{{ doc('f_per_yr') }}"}
      - {name: ts_minus_tc_yr, description: "{{ doc('ts_minus_tc_yr') }}"}
      - name: derived_b0_t
        description: That of `virgin_biomass`, in tonnes.
      - name: derived_m_per_yr
        description: The mean over the stock's rows of `mortality`, per year.
      - {name: caveats, description: "{{ doc('caveats') }}"}
      - name: derived_f_per_yr
        description: The F that gives the target spawning ratio at `m_per_yr`, per year.
      - {name: spawning_ratio, description: "{{ doc('spawning_ratio') }}"}
