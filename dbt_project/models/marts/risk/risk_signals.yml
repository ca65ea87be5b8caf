models:
  - name: risk_signals
    description: >-
      One row a stock and signal of Table 37: its recent years against the reference years. Provisional years are left
      out.
    config:
      meta: {needs: [supplied_indices or commercial_lengths or survey_lengths]}
    data_tests:
      - is_sound: {arguments: {key: "stock, signal"}}
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - name: signal
        description: "`distribution`, `indicator_bias`, `predation`, `exploitation`, `temperature` or `oxygen`."
      - name: reference_first_year
        description: The first of the reference years.
      - name: reference_last_year
        description: The last.
      - name: recent_first_year
        description: The first of the recent years.
      - name: recent_last_year
        description: The last.
      - name: measure
        description: The series that stands for the signal.
      - name: unit
        description: Its unit.
      - name: n_reference_years
        description: Reference years that have it, with the survey's present coverage.
      - name: n_recent_years
        description: Recent years that do.
      - name: reference_mean
        description: The mean of the first.
      - name: recent_mean
        description: The mean of the second.
      - name: n_vessels
        description: The fewest vessels behind any of those years. Null if it owes nothing to vessels' own records.
      - {name: reason, description: "{{ doc('reason') }}"}
      - name: change_sd
        description: The second less the first, in standard deviations of the reference years.
      - name: risk
        description: "`higher`, `lower` or `unchanged`: what that change does to the stock's risk."
      - {name: caveats, description: "{{ doc('caveats') }}"}
