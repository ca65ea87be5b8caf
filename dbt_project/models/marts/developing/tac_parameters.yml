models:
  - name: tac_parameters
    description: >-
      One row a developing stock or region: what its TAC options use. An adopted value wins, and the derived one
      stands beside it.
    config:
      meta:
        needs: [survey_strata or supplied_biomass_estimates or supplied_gear_effort or logbooks]
        disclosure: {public: true, because: estimates of a stock are public whatever the number of vessels}
    data_tests:
      - is_sound: {arguments: {key: "stock, region"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: region, data_type: varchar, description: "{{ doc('region') }}"}
      - {name: b0_t, data_type: double, config: {meta: {unit: t}}, description: "Virgin biomass, in tonnes."}
      - {name: m_per_yr, data_type: double, config: {meta: {unit: per year}}, description: "{{ doc('m_per_yr') }}"}
      - {name: f_per_yr, data_type: double, config: {meta: {unit: per year}}, description: "{{ doc('f_per_yr') }}"}
      - {name: ts_minus_tc_yr, data_type: double, config: {meta: {unit: years}},
         description: "{{ doc('ts_minus_tc_yr') }}"}
      - {name: derived_b0_t, data_type: double, config: {meta: {unit: t}},
         description: "That of `virgin_biomass`, in tonnes."}
      - {name: derived_m_per_yr, data_type: double, config: {meta: {unit: per year}},
         description: "The mean over the stock's rows of `mortality`, per year."}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: derived_f_per_yr, data_type: double, config: {meta: {unit: per year}},
         description: "The F that gives the target spawning ratio at `m_per_yr`, per year."}
      - {name: spawning_ratio, data_type: double, config: {meta: {unit: no unit}},
         description: "{{ doc('spawning_ratio') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
