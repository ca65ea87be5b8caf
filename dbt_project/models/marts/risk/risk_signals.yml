models:
  - name: risk_signals
    description: >-
      One row a stock and signal of Table 37: its recent years against the reference years. Provisional years are left
      out.
    config:
      meta:
        needs: [supplied_indices or commercial_lengths or survey_lengths]
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "stock, signal"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: signal, data_type: varchar,
         description: "`distribution`, `indicator_bias`, `predation`, `exploitation`, `temperature` or `oxygen`."}
      - {name: reference_first_year, data_type: bigint, config: {meta: {unit: calendar year}},
         description: The first of the reference years.}
      - {name: reference_last_year, data_type: bigint, config: {meta: {unit: calendar year}}, description: The last.}
      - {name: recent_first_year, data_type: bigint, config: {meta: {unit: calendar year}},
         description: The first of the recent years.}
      - {name: recent_last_year, data_type: bigint, config: {meta: {unit: calendar year}}, description: The last.}
      - {name: measure, data_type: varchar, config: {meta: {holds_notes: true}},
         description: The series that stands for the signal.}
      - {name: unit, data_type: varchar, description: Its unit.}
      - {name: n_reference_years, data_type: bigint, config: {meta: {unit: count}},
         description: "Reference years that have it, with the survey's present coverage."}
      - {name: n_recent_years, data_type: bigint, config: {meta: {unit: count}}, description: Recent years that do.}
      - {name: reference_mean, data_type: double, config: {meta: {unit: that of unit}},
         description: The mean of the first.}
      - {name: recent_mean, data_type: double, config: {meta: {unit: that of unit}},
         description: The mean of the second.}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}},
         description: The fewest vessels behind any of those years. Null if it owes nothing to vessels' own records.}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: change_sd, data_type: double, config: {meta: {unit: standard deviations}},
         description: "The second less the first, in standard deviations of the reference years."}
      - {name: risk, data_type: varchar,
         description: "`higher`, `lower` or `unchanged`: what that change does to the stock's risk."}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
