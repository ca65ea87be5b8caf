models:
  - name: observer_weights
    description: >-
      One row a stock, year and fished cell: the weight that raises its observed catches to the fleet (Table 31).
    config:
      meta:
        needs: [observer_tows, logbooks or fleet_effort or supplied_catch_effort]
        disclosure:
          public: true
          totals_by: stock, year
          has_amount: n_tows > 0
          activities: [observed, landed, fished]
          # Its count is of observed vessels, and a cell's effort less its shown squares could be one square's.
          omit: [fleet_effort, observer_effort]
    data_tests:
      - is_sound: {arguments: {key: "stock, year, nafo_units"}}
      - holds:
          name: weight_or_reason
          arguments:
            condition: (weighting_factor is null) = (reason is not null)
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: nafo_units, data_type: varchar,
         description: "The cell: its NAFO units, or the name that the files give it; `all` where the stock is raised as
           a whole."}
      - {name: weighting_factor, data_type: double, config: {meta: {unit: no unit}},
         description: The fleet's effort over the observed effort.}
      - {name: fleet_effort, data_type: double, config: {meta: {unit: that of effort_unit}},
         description: "The fleet's effort, with its share of that in no known cell."}
      - {name: observer_effort, data_type: double, config: {meta: {unit: that of effort_unit}},
         description: The effort of the observed tows.}
      - {name: effort_unit, data_type: varchar, description: "{{ doc('effort_unit') }}"}
      - {name: effort_origin, data_type: varchar, description: The source of the fleet's effort.}
      - {name: n_tows, data_type: bigint, config: {meta: {unit: count}}, description: Number of observed tows.}
      - {name: n_trips, data_type: bigint, config: {meta: {unit: count}},
         description: Number of their trips; a vessel's tows with no trip count as one.}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: is_imputed, data_type: boolean,
         description: "Whether the cell has no observed tow, so that its bycatch comes from other cells or years."}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
