models:
  - name: observer_coverage
    description: "One row a stock and year: the share of the fishery that observers saw, against the target."
    config:
      meta: {needs: [observer_tows]}
    data_tests:
      - is_sound: {arguments: {key: "stock, year"}}
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - name: n_tows
        description: Number of observed tows, excluded ones too.
      - name: n_observed_trips
        description: Number of their trips. Null if a tow names none.
      - name: n_fleet_trips
        description: Number of trips in the logbooks and dockside weights. One that fished two stocks counts in both.
      - name: trips_pct
        description: The first as a share of the second, in percent.
      - name: observer_effort
        description: Effort of the observed tows.
      - name: fleet_effort
        description: Effort of the fleet.
      - {name: effort_unit, description: "{{ doc('effort_unit') }}"}
      - name: effort_pct
        description: The first as a share of the second, in percent.
      - name: target_pct
        description: The coverage aimed at, in percent.
      - name: meets_target
        description: Whether the share of trips reaches it; or of effort, where trips are not known.
      - {name: n_vessels, description: "{{ doc('n_vessels') }}"}
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
