models:
  - name: trips
    description: >-
      One row a trip that has a logbook row or a slip, of any species.
    data_tests:
      - one_row_per: {arguments: {key: "trip_id"}}
    columns:
      - {name: trip_id, data_type: varchar, description: "The trip."}
      - {name: vessel_id, data_type: varchar, description: "The vessel; the first by name, if its rows disagree."}
      - {name: year, data_type: bigint, description: "That of its first day of fishing, else of its landing."}
      - {name: first_date, data_type: date, description: "Its first day of fishing."}
      - {name: last_date, data_type: date, description: "Its last day of fishing."}
      - {name: landing_date, data_type: date, description: "That of its last slip."}
      - {name: n_days, data_type: bigint, description: "Days that its logbook has."}
      - {name: n_slips, data_type: bigint, description: "Its rows in `slips`."}
      - {name: n_observed_tows, data_type: bigint, description: "Its rows in `observer_tows`."}
      - {name: estimated_kg, data_type: double,
         description: "The skipper's estimates of the target species, in kg. Null if one is missing."}
      - {name: landed_kg, data_type: double,
         description: "The dockside weight of the target species, in kg. Null if it has no such slip."}
      - {name: exclusion, data_type: varchar, description: "Why it gives no observation of catch and effort."}
