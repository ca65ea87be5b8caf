models:
  - name: trap_cpue
    description: >-
      One row for each stock and year of a trap fishery, with the nominal, soak-corrected and standardized catch rates
      of all the trap types that are used for the stock.
    config:
      tags: [core]
      meta:
        needs: [logbooks]
        rows_from: [int_fishery__annual, int_cpue__years, int_traps__corrected, int_traps__curves]
        disclosure:
          public: true
          activities: [landed, trapped]
          show_if: "true"
          blank_if_few: [nominal_kg_trap, corrected_kg_trap, catch_t, traps, corrected_traps, mean_soak_days,
            soak_sd_days, soak_logged_pct, empty_pct, n_observations]
          blank:
            - {columns: [catch_t, traps, corrected_traps], when: "pending('unobserved', row.stock, row.year)"}
            - {columns: [landing_t], when: {withheld: landings, same: [stock, year]}}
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
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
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
      - {name: standardized_kg_trap, data_type: double, config: {meta: {unit: kg/trap}},
         description: "The standardized CPUE, in kg per trap: the model's prediction for the standard trap type, month
           and soak time."}
      - {name: standardized_index, data_type: double, config: {meta: {unit: no unit}},
         description: "The standardized CPUE divided by its mean over all the stock's years."}
      - {name: standardized_se, data_type: double, config: {meta: {unit: no unit}},
         description: "The standard error of the standardized index, relative to the mean of all years. It is clustered
           by vessel, and includes the uncertainty of the soak curves."}
      - {name: standardized_low, data_type: double, config: {meta: {unit: no unit}},
         description: "The lower bound of the confidence interval of the standardized index."}
      - {name: standardized_high, data_type: double, config: {meta: {unit: no unit}},
         description: "The upper bound of the confidence interval of the standardized index."}
      - {name: landing_t, data_type: double, config: {meta: {unit: t}}, description: "{{ doc('landing_t') }}"}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
