models:
  - name: slips
    description: >-
      One row a dockside weight. To split a trip's weight by stock, day or place, use `fishing_days`: joined to it, a
      slip repeats for each day.
    config: {meta: {extras: [dockside_weights]}}
    data_tests:
      - one_row_per: {arguments: {key: "file, line"}}
      - has_the_rows_of: {name: slips_has_every_slip, arguments: {others: ["source('raw', 'dockside_weights')"]}}
    columns:
      - {name: trip_id, data_type: varchar, description: "The trip."}
      - {name: slip_id, data_type: varchar, description: "The purchase slip, if it is given."}
      - {name: vessel_id, data_type: varchar, description: "The vessel."}
      - {name: is_vessel, data_type: boolean,
         description: "False where vessel_id is no vessel's number, as on an extra purchase slip."}
      - {name: licence_id, data_type: varchar, description: "The licence that it counts against."}
      - {name: port, data_type: varchar, description: "The port of landing."}
      - {name: landing_date, data_type: date, description: "The day of landing."}
      - {name: year, data_type: bigint, description: "That of the landing."}
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: stock, data_type: varchar,
         description: "The trip's stock, or null if it fished several; with no logbook, the slip's own."}
      - {name: landed_kg, data_type: double, description: "Live weight, in kg."}
      - {name: exclusion, data_type: varchar,
         description: "Why it is shared among no fishing days of the target species."}
      - {name: file, data_type: varchar, description: "The row's raw file."}
      - {name: line, data_type: bigint, description: "Its line in that file."}
