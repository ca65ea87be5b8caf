models:
  - name: observer_weights
    description: >-
      One row for each stock, year and fished cell, with the weighting factor that raises the cell's observed catches
      to the whole fleet. A cell is a group of NAFO units, or an area named in the raw files. The table corresponds to
      Table 31 of DFO Research Document 2022/027.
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
         description: "The cell within which observed catches are raised, given as its NAFO units or as its name in
           the raw files. The value is `all` if the stock is raised as a whole."}
      - {name: weighting_factor, data_type: double, config: {meta: {unit: no unit}},
         description: "The fleet's effort in the cell divided by the observed effort. Observed catches are multiplied
           by this factor to raise them to the whole fleet."}
      - {name: fleet_effort, data_type: double, config: {meta: {unit: that of effort_unit}},
         description: "The fleet's effort in the cell, in hours or tows as given by `effort_unit`. It includes a
           proportional share of the effort whose cell is not known."}
      - {name: observer_effort, data_type: double, config: {meta: {unit: that of effort_unit}},
         description: "The effort of the observed tows in the cell, in hours or tows as given by `effort_unit`."}
      - {name: effort_unit, data_type: varchar, description: "{{ doc('effort_unit') }}"}
      - {name: effort_origin, data_type: varchar,
         description: "The source of the fleet's effort: `fleet_effort`, `logbooks` or `supplied_catch_effort`."}
      - {name: n_tows, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of observed tows in the cell."}
      - {name: n_trips, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of observed trips in the cell. All of a vessel's tows that have no trip identifier
           are counted as one trip."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: is_imputed, data_type: boolean,
         description: "Whether the cell has no observed tow, so that its bycatch is imputed from other cells or
           years."}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
