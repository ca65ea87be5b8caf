models:
  - name: monthly_catch_effort
    description: >-
      One row a stock, year and month: catch and effort, raised to the year's landing by one factor (Tables 5
      and 6).
    config:
      meta: {needs: [logbooks or dockside_weights]}
    data_tests:
      - is_sound: {arguments: {key: "stock, year, month"}}
      - is_sum_of:
          name: months_sum_to_the_landing
          arguments:
            whole: catch_t
            parts: ref('landings')
            part: landing_t
            key: stock, year
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - {name: month, description: "{{ doc('month') }}"}
      - name: catch_t
        description: >-
          Tonnes caught. In a year with no observation, the landing is shared as the recorded landings are.
      - name: effort_h
        description: Hours fished. Null in a year with no observation.
      - name: cpue_kg_h
        description: Catch over effort, in kg/h.
      - {name: n_observations, description: "{{ doc('n_observations') }}"}
      - name: recorded_landing_t
        description: >-
          Recorded landings of this month's fishing, in tonnes. A trip with no logbook counts when it landed.
      - name: covered_pct
        description: The observations' catch as a share of that, in percent.
      - {name: n_vessels, description: "{{ doc('n_vessels') }}"}
      - name: is_summer
        description: Whether the month counts in the summer NPUE.
      - name: reason
        description: Why there is no effort.
      - {name: caveats, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
