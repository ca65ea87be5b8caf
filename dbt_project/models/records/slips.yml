models:
  - name: slips
    description: >-
      One row for each dockside weight (slip), with its trip, species and landing date. To split a trip's weight by
      stock, day or place, use `fishing_days` instead. Joining the two tables repeats each slip for every day of its
      trip.
    config: {meta: {extras: [dockside_weights], rows_from: [raw.dockside_weights]}}
    data_tests:
      - one_row_per: {arguments: {key: "file, line"}}
      - has_the_rows_of: {name: slips_has_every_slip, arguments: {others: ["source('raw', 'dockside_weights')"]}}
    columns:
      - {name: trip_id, data_type: varchar, description: "The identifier of the trip."}
      - {name: slip_id, data_type: varchar,
         description: "The identifier of the purchase slip, if the raw file gives one."}
      - {name: vessel_id, data_type: varchar, description: "The identifier of the vessel."}
      - {name: is_vessel, data_type: boolean,
         description: "Whether `vessel_id` identifies a real vessel. It is false for a placeholder number, such as that
           of an extra purchase slip."}
      - {name: licence_id, data_type: varchar, description: "The licence against which the landing is counted."}
      - {name: port, data_type: varchar, description: "The port of landing."}
      - {name: landing_date, data_type: date, description: "The day of landing."}
      - {name: year, data_type: bigint, description: "The year of the landing date."}
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: stock, data_type: varchar,
         description: "The stock that the trip fished, or null if it fished several. If the trip has no logbook, this is
           the stock stated on the slip."}
      - {name: landed_kg, data_type: double, description: "The landed weight, as live weight, in kg."}
      - {name: exclusion, data_type: varchar,
         description: "The reason why the weight is not shared among fishing days of the target species: `other_species`
           or `no_logbook`."}
      - {name: file, data_type: varchar, description: "The raw file that the row comes from."}
      - {name: line, data_type: bigint, description: "The row's line number in its raw file."}
