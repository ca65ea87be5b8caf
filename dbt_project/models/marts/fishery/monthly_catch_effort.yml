models:
  - name: monthly_catch_effort
    description: >-
      One row for each stock, year and month, with the catch and effort scaled up to the year's landings (Tables 5 and
      6). All the months of a year are scaled by the same factor.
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
         description: "The month's catch, in tonnes, scaled up to the year's landings. In a year with no logbook
           observation, the year's landings are shared among months in proportion to the recorded landings."}
      - {name: effort_h, data_type: double, config: {meta: {unit: h}},
         description: "The month's fishing effort, in hours, scaled up to the year's landings. Null in a year with no
           logbook observation."}
      - {name: cpue_kg_h, data_type: double, config: {meta: {unit: kg/h}},
         description: "The nominal CPUE, in kg/h: the catch divided by the effort."}
      - {name: n_observations, data_type: bigint, config: {meta: {unit: count}},
         description: "{{ doc('n_observations') }}"}
      - {name: recorded_landing_t, data_type: double, config: {meta: {unit: t}},
         description: "The recorded landings from this month's fishing, in tonnes. A trip with no logbook is assigned to
           the month in which it landed."}
      - {name: covered_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The catch of the month's logbook observations, as a percentage of the month's recorded
           landings."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: is_summer, data_type: boolean,
         description: "Whether the month is one of the summer months used for the summer NPUE (number caught per unit of
           effort)."}
      - {name: reason, data_type: varchar, description: "The reason why the effort is null."}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: effort_unit, data_type: varchar,
         description: "{{ doc('unit_of_effort') }}"}
      - {name: effort_units, data_type: double, config: {meta: {unit: effort_unit}},
         description: "The month's fishing effort, in `effort_unit`, scaled up to the year's landings."}
      - {name: cpue_kg_unit, data_type: double, config: {meta: {unit: kg/effort_unit}},
         description: "{{ doc('cpue_kg_unit') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
