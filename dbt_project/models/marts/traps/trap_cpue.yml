models:
  - name: trap_cpue
    description: "One row a stock and year of a trap fishery: its catch rates over all kept trap types."
    config:
      meta: {needs: [logbooks]}
    data_tests:
      - is_sound: {arguments: {key: "stock, year"}}
      - holds:
          name: trap_index_or_reason
          arguments:
            condition: (standardized_index is null) = (reason is not null)
      - is_sum_of:
          name: trap_types_sum_to_the_corrected_effort
          arguments:
            whole: corrected_traps
            parts: ref('trap_cpue_by_type')
            part: corrected_traps
            key: stock, year
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: year, description: "{{ doc('year') }}"}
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
      - name: standardized_kg_trap
        description: The model's prediction for the standard trap type, month and soak, in kg a trap.
      - name: standardized_index
        description: That over its mean in the stock's series.
      - name: standardized_se
        description: Its standard error, from the model and the soak curves.
      - name: standardized_low
        description: Lower end of its interval.
      - name: standardized_high
        description: Upper end of its interval.
      - {name: landing_t, description: "{{ doc('landing_t') }}"}
      - {name: reason, description: "{{ doc('reason') }}"}
      - {name: caveats, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
