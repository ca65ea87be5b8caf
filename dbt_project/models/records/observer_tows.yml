models:
  - name: observer_tows
    description: >-
      One row a commercial tow that an observer watched, usable or not.
    config: {meta: {extras: [observer_tows]}}
    data_tests:
      - one_row_per: {arguments: {key: "tow_id"}}
      - has_the_rows_of: {name: observer_tows_has_every_tow, arguments: {others: ["source('raw', 'observer_tows')"]}}
    columns:
      - {name: tow_id, data_type: varchar, description: "The tow."}
      - {name: vessel_id, data_type: varchar, description: "The vessel."}
      - {name: trip_id, data_type: varchar,
         description: "The trip, if it is given. It is in `trips` only if it has a logbook or a slip."}
      - {name: date, data_type: date, description: "The day of the tow, if it is given."}
      - {name: year, data_type: bigint, description: "The year that it counts in."}
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: cell, data_type: varchar, description: "The part of the stock that it is raised within."}
      - {name: nafo_unit, data_type: varchar, description: "The NAFO unit area, in capitals."}
      - {name: latitude_deg, data_type: double, description: "{{ doc('latitude_deg') }}"}
      - {name: longitude_deg, data_type: double, description: "{{ doc('longitude_deg') }}"}
      - {name: duration_h, data_type: double, description: "Hours of trawling."}
      - {name: exclusion, data_type: varchar, description: "Why the bycatch estimates leave it out."}
      - {name: file, data_type: varchar, description: "The row's raw file."}
      - {name: line, data_type: bigint, description: "Its line in that file."}
