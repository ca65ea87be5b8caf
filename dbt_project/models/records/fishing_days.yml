models:
  - name: fishing_days
    description: >-
      One row for each logbook row, with one vessel's catch of one species on one day at one place. The effort is
      repeated in the row of each species, so to compute a catch rate, keep only the rows whose `exclusion` is null.
    config: {meta: {extras: [logbooks]}}
    data_tests:
      - one_row_per: {arguments: {key: "file, line"}}
      - has_the_rows_of: {name: fishing_days_has_every_logbook_row, arguments: {others: ["source('raw', 'logbooks')"]}}
    columns:
      - {name: trip_id, data_type: varchar, description: "The identifier of the trip."}
      - {name: vessel_id, data_type: varchar, description: "The identifier of the vessel."}
      - {name: is_vessel, data_type: boolean,
         description: "Whether `vessel_id` identifies a real vessel. It is false for a placeholder number, such as that
           of an extra purchase slip."}
      - {name: date, data_type: date, description: "The day of fishing."}
      - {name: year, data_type: bigint, description: "{{ doc('year') }}"}
      - {name: month, data_type: bigint, description: "The month, from 1 to 12."}
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: stock, data_type: varchar,
         description: "The stock's code. For a species other than the target species, it is filled only if the logbook
           row states a stock."}
      - {name: catch_kg, data_type: double,
         description: "The row's share of the trip's dockside weight of the species, in kg. If the trip has no dockside
           weight, the skipper's estimate is used."}
      - {name: catch_basis, data_type: varchar,
         description: "How the trip's dockside weight was shared among its logbook rows: in proportion to the skipper's
           `estimates`, in proportion to `effort`, or in `equal` parts. `unverified` means that there is no dockside
           weight, so the estimate is used."}
      - {name: estimated_kg, data_type: double,
         description: "The skipper's estimate of the catch, as recorded in the logbook, in kg."}
      - {name: effort_h, data_type: double, description: "The time spent trawling, in hours."}
      - {name: effort_units, data_type: double, description: "The effort, if its unit is not the hour."}
      - {name: traps, data_type: double, description: "The number of traps hauled."}
      - {name: soak_days, data_type: double,
         description: "The soak time of the traps, in days, either as recorded in the logbook or as derived."}
      - {name: gear, data_type: varchar, description: "The gear, as the logbook gives it."}
      - {name: depth_m, data_type: double, description: "Bottom depth, in metres."}
      - {name: latitude_deg, data_type: double, description: "{{ doc('latitude_deg') }}"}
      - {name: longitude_deg, data_type: double, description: "{{ doc('longitude_deg') }}"}
      - {name: square, data_type: varchar, description: "The statistical square."}
      - {name: nafo_unit, data_type: varchar, description: "The NAFO unit area, in capitals."}
      - {name: exclusion, data_type: varchar,
         description: "The reason why the row is excluded from the observations of catch and effort. The row's catch may
           still be included in the landings."}
      - {name: cpue_exclusion, data_type: varchar,
         description: "The reason why the row's observation is excluded from the standardized CPUE."}
      - {name: file, data_type: varchar, description: "The raw file that the row comes from."}
      - {name: line, data_type: bigint, description: "The row's line number in its raw file."}
