models:
  - name: trips
    description: >-
      One row for each trip that has a logbook row or a slip of any species, with its dates and its catch of the target
      species.
    data_tests:
      - one_row_per: {arguments: {key: "trip_id"}}
    columns:
      - {name: trip_id, data_type: varchar, description: "The identifier of the trip."}
      - {name: vessel_id, data_type: varchar,
         description: "The identifier of the vessel. If the trip's rows name different vessels, this is the first in
           alphabetical order."}
      - {name: year, data_type: bigint,
         description: "The year of the trip's first day of fishing or, if it has no logbook, of its first landing."}
      - {name: first_date, data_type: date, description: "The trip's first day of fishing."}
      - {name: last_date, data_type: date, description: "The trip's last day of fishing."}
      - {name: landing_date, data_type: date, description: "The landing date of the trip's last slip."}
      - {name: n_days, data_type: bigint, description: "The number of days in the trip's logbook."}
      - {name: n_slips, data_type: bigint, description: "The number of rows that the trip has in `slips`."}
      - {name: n_observed_tows, data_type: bigint,
         description: "The number of rows that the trip has in `observer_tows`."}
      - {name: estimated_kg, data_type: double,
         description: "The sum of the skipper's estimates of the trip's catch of the target species, in kg. Null if any
           estimate is missing."}
      - {name: landed_kg, data_type: double,
         description: "The trip's dockside weight of the target species, in kg. Null if the trip has no slip for that
           species."}
      - {name: exclusion, data_type: varchar,
         description: "The reason why the trip is excluded from the observations of catch and effort."}
