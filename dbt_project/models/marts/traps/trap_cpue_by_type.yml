models:
  - name: trap_cpue_by_type
    description: "One row a stock, year and kept trap type: its catch rates and soak times."
    config:
      meta: {needs: [logbooks]}
    data_tests:
      - is_sound: {arguments: {key: "stock, year, gear"}}
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - {name: gear, description: "{{ doc('gear') }}"}
      - {name: nominal_kg_trap, description: "{{ doc('nominal_kg_trap') }}"}
      - {name: corrected_kg_trap, description: "{{ doc('corrected_kg_trap') }}"}
      - {name: catch_t, description: "{{ doc('trap_catch_t') }}"}
      - {name: traps, description: "{{ doc('traps') }}"}
      - {name: corrected_traps, description: "{{ doc('corrected_traps') }}"}
      - {name: mean_soak_days, description: "{{ doc('mean_soak_days') }}"}
      - {name: soak_sd_days, description: "{{ doc('soak_sd_days') }}"}
      - {name: soak_logged_pct, description: "{{ doc('soak_logged_pct') }}"}
      - {name: empty_pct, description: "{{ doc('empty_pct') }}"}
      - {name: n_observations, description: "{{ doc('n_observations') }}"}
      - {name: n_vessels, description: "{{ doc('n_vessels') }}"}
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
