models:
  - name: monthly_catch_effort
    description: >-
      One row a stock, year and month: catch and effort, raised to the year's landing by one factor (Tables 5
      and 6).
    config:
      tags: [core]
      meta:
        needs: [logbooks or dockside_weights]
        reach: {fishery: [stock, year], survey: [year]}
        disclosure:
          public: true
          totals_by: stock, year
          has_amount: catch_t > 0
          withhold_if: {withheld: annual_catch_effort, same: [stock, year]}
          omit: [recorded_landing_t, covered_pct]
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
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: month, data_type: bigint, config: {meta: {unit: month of the year}}, description: "{{ doc('month') }}"}
      - {name: catch_t, data_type: double, config: {meta: {unit: t}},
         description: "Tonnes caught. In a year with no observation, the landing is shared as the recorded landings
           are."}
      - {name: effort_h, data_type: double, config: {meta: {unit: h}},
         description: Hours fished. Null in a year with no observation.}
      - {name: cpue_kg_h, data_type: double, config: {meta: {unit: kg/h}}, description: "Catch over effort, in kg/h."}
      - {name: n_observations, data_type: bigint, config: {meta: {unit: count}},
         description: "{{ doc('n_observations') }}"}
      - {name: recorded_landing_t, data_type: double, config: {meta: {unit: t}},
         description: "Recorded landings of this month's fishing, in tonnes. A trip with no logbook counts when it
           landed."}
      - {name: covered_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The observations' catch as a share of that, in percent."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: is_summer, data_type: boolean, description: Whether the month counts in the summer NPUE.}
      - {name: reason, data_type: varchar, description: Why there is no effort.}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
