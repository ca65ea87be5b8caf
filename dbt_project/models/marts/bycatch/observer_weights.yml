models:
  - name: observer_weights
    description: >-
      One row a stock, year and fished cell: the weight that raises its observed catches to the fleet (Table 31).
    config:
      meta: {needs: [observer_tows, logbooks or fleet_effort or supplied_catch_effort]}
    data_tests:
      - is_sound: {arguments: {key: "stock, year, nafo_units"}}
      - holds:
          name: weight_or_reason
          arguments:
            condition: (weighting_factor is null) = (reason is not null)
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - name: nafo_units
        description: >-
          The cell: its NAFO units, or the name that the files give it; `all` where the stock is raised as a whole.
      - name: weighting_factor
        description: The fleet's effort over the observed effort.
      - name: fleet_effort
        description: The fleet's effort, with its share of that in no known cell.
      - name: observer_effort
        description: The effort of the observed tows.
      - {name: effort_unit, description: "{{ doc('effort_unit') }}"}
      - name: effort_origin
        description: The source of the fleet's effort.
      - name: n_tows
        description: Number of observed tows.
      - name: n_trips
        description: Number of their trips; a vessel's tows with no trip count as one.
      - {name: n_vessels, description: "{{ doc('n_vessels') }}"}
      - name: is_imputed
        description: Whether the cell has no observed tow, so that its bycatch comes from other cells or years.
      - {name: reason, description: "{{ doc('reason') }}"}
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
