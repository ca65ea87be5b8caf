models:
  - name: trap_cpue_by_type
    description: >-
      One row for each stock, year and trap type that is used for the stock's catch rates, with the catch rates and soak
      times of that type.
    config:
      meta:
        needs: [logbooks]
        disclosure:
          public: true
          activities: [trapped]
          totals_by: stock, year
          omit: [catch_t, traps, corrected_traps]
    data_tests:
      - is_sound: {arguments: {key: "stock, year, gear"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: gear, data_type: varchar, description: "{{ doc('gear') }}"}
      - {name: nominal_kg_trap, data_type: double, config: {meta: {unit: kg/trap}},
         description: "{{ doc('nominal_kg_trap') }}"}
      - {name: corrected_kg_trap, data_type: double, config: {meta: {unit: kg/trap}},
         description: "{{ doc('corrected_kg_trap') }}"}
      - {name: catch_t, data_type: double, config: {meta: {unit: t}}, description: "{{ doc('trap_catch_t') }}"}
      - {name: traps, data_type: double, config: {meta: {unit: traps}}, description: "{{ doc('traps') }}"}
      - {name: corrected_traps, data_type: double, config: {meta: {unit: traps}},
         description: "{{ doc('corrected_traps') }}"}
      - {name: mean_soak_days, data_type: double, config: {meta: {unit: days}},
         description: "{{ doc('mean_soak_days') }}"}
      - {name: soak_sd_days, data_type: double, config: {meta: {unit: days}}, description: "{{ doc('soak_sd_days') }}"}
      - {name: soak_logged_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "{{ doc('soak_logged_pct') }}"}
      - {name: empty_pct, data_type: double, config: {meta: {unit: "%"}}, description: "{{ doc('empty_pct') }}"}
      - {name: n_observations, data_type: bigint, config: {meta: {unit: count}},
         description: "{{ doc('n_observations') }}"}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
