models:
  - name: logbook_catches
    description: >-
      One row a logbook row of the target species, with its share of the dockside weight. It names vessels,
      and is confidential.
    config:
      meta: {needs: [logbooks]}
    data_tests:
      - is_sound: {arguments: {key: "file, line"}}
    columns:
      - name: trip_id
        description: The trip.
      - name: vessel_id
        description: The vessel.
      - name: date
        description: The day of fishing.
      - {name: year, description: "{{ doc('year') }}"}
      - name: stock
        description: The stock. Null if nothing places the row.
      - name: stock_basis
        description: >-
          What gave the stock: `stated`, `position`, `square`, `nafo_unit`, or the other days of the `trip`.
      - name: estimated_kg
        description: The skipper's estimate, in kg.
      - name: catch_kg
        description: The row's share of the trip's dockside weight, in kg.
      - name: catch_basis
        description: >-
          How it was shared: by `estimates`, by `effort` or `equal`ly. `unverified` is an estimate with no
          dockside weight.
      - name: effort_h
        description: Hours of trawling.
      - name: traps
        description: Traps hauled, in a trap fishery.
      - name: soak_days
        description: Their soak, logged or derived, in days.
      - name: observation_id
        description: The observation that the row is part of, in this warehouse only.
      - name: exclusion
        description: Why the row is in no observation.
      - name: cpue_exclusion
        description: Why its observation is not representative.
      - {name: n_vessels, description: "{{ doc('n_vessels') }}"}
      - name: file
        description: The row's raw file.
      - name: line
        description: Its line in that file.
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
