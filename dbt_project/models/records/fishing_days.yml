models:
  - name: fishing_days
    description: >-
      One row a logbook row: a vessel's day at one place, and one species. Each species' row repeats the effort, so
      for a catch rate keep the rows whose exclusion is null.
    config: {meta: {extras: [logbooks]}}
    data_tests:
      - one_row_per: {arguments: {key: "file, line"}}
      - has_the_rows_of: {name: fishing_days_has_every_logbook_row, arguments: {others: ["source('raw', 'logbooks')"]}}
    columns:
      - {name: trip_id, data_type: varchar, description: "The trip."}
      - {name: vessel_id, data_type: varchar, description: "The vessel."}
      - {name: is_vessel, data_type: boolean,
         description: "False where vessel_id is no vessel's number, as on an extra purchase slip."}
      - {name: date, data_type: date, description: "The day of fishing."}
      - {name: year, data_type: bigint, description: "{{ doc('year') }}"}
      - {name: month, data_type: bigint, description: "From 1 to 12."}
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: stock, data_type: varchar,
         description: "The stock. For other species than the target, only one that the row states."}
      - {name: catch_kg, data_type: double,
         description: "The row's share of the trip's dockside weight of its species, in kg; with none, its estimate."}
      - {name: catch_basis, data_type: varchar,
         description: "How it was shared: by `estimates`, by `effort` or `equal`ly; or `unverified`."}
      - {name: estimated_kg, data_type: double, description: "The skipper's estimate, in kg."}
      - {name: effort_h, data_type: double, description: "Hours of trawling."}
      - {name: traps, data_type: double, description: "Traps hauled."}
      - {name: soak_days, data_type: double, description: "Their soak, logged or derived, in days."}
      - {name: gear, data_type: varchar, description: "The gear, as the logbook gives it."}
      - {name: depth_m, data_type: double, description: "Bottom depth, in metres."}
      - {name: latitude_deg, data_type: double, description: "{{ doc('latitude_deg') }}"}
      - {name: longitude_deg, data_type: double, description: "{{ doc('longitude_deg') }}"}
      - {name: square, data_type: varchar, description: "The statistical square."}
      - {name: nafo_unit, data_type: varchar, description: "The NAFO unit area, in capitals."}
      - {name: exclusion, data_type: varchar,
         description: "Why the row is in no observation of catch and effort. Its catch may still count in the
           landings."}
      - {name: cpue_exclusion, data_type: varchar,
         description: "Why its observation is left out of the standardized CPUE."}
      - {name: file, data_type: varchar, description: "The row's raw file."}
      - {name: line, data_type: bigint, description: "Its line in that file."}
