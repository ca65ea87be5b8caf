models:
  - name: observer_tows
    description: >-
      One row for each commercial tow that an at-sea observer monitored, whether or not the tow is usable.
    config: {meta: {extras: [observer_tows]}}
    data_tests:
      - one_row_per: {arguments: {key: "tow_id"}}
      - has_the_rows_of: {name: observer_tows_has_every_tow, arguments: {others: ["source('raw', 'observer_tows')"]}}
    columns:
      - {name: tow_id, data_type: varchar, description: "The identifier of the tow."}
      - {name: vessel_id, data_type: varchar, description: "The identifier of the vessel."}
      - {name: trip_id, data_type: varchar,
         description: "The identifier of the trip, if the raw file gives one. The trip appears in `trips` only if it has
           a logbook row or a slip."}
      - {name: date, data_type: date, description: "The day of the tow, if it is given."}
      - {name: year, data_type: bigint, description: "The year to which the tow is assigned."}
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: cell, data_type: varchar,
         description: "The part of the stock within which the tow's bycatch is scaled up to the fleet's effort."}
      - {name: nafo_unit, data_type: varchar, description: "The NAFO unit area, in capitals."}
      - {name: latitude_deg, data_type: double, description: "{{ doc('latitude_deg') }}"}
      - {name: longitude_deg, data_type: double, description: "{{ doc('longitude_deg') }}"}
      - {name: duration_h, data_type: double, description: "The time spent trawling, in hours."}
      - {name: exclusion, data_type: varchar,
         description: "The reason why the tow is excluded from the bycatch estimates."}
      - {name: file, data_type: varchar, description: "The raw file that the row comes from."}
      - {name: line, data_type: bigint, description: "The row's line number in its raw file."}
