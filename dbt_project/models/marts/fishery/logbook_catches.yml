models:
  - name: logbook_catches
    description: >-
      One row for each logbook row of the target species, with its share of the trip's dockside weight. The table names
      vessels, and is confidential.
    config:
      meta:
        needs: [logbooks]
        reach: {fishery: [stock, year], survey: [year]}
        disclosure: {public: false, because: each row is the record of a single vessel}
    data_tests:
      - is_sound: {arguments: {key: "file, line"}}
    columns:
      - {name: trip_id, data_type: varchar, description: "The identifier of the trip."}
      - {name: vessel_id, data_type: varchar,
         description: "The identifier of the vessel. Null if the logbook gives a placeholder number that is not a real
           vessel."}
      - {name: date, data_type: date, description: The day of fishing.}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: stock, data_type: varchar,
         description: "The stock's code. Null if the row could not be assigned to a stock."}
      - {name: stock_basis, data_type: varchar,
         description: "How the row was assigned to its stock: as `stated` in the logbook, or from its `position`, its
           `square`, its `nafo_unit` or the other days of its `trip`."}
      - {name: estimated_kg, data_type: double, config: {meta: {unit: kg}},
         description: "The skipper's estimate of the catch, as recorded in the logbook, in kg."}
      - {name: catch_kg, data_type: double, config: {meta: {unit: kg}},
         description: "The row's share of the trip's dockside weight, in kg."}
      - {name: catch_basis, data_type: varchar,
         description: "How the trip's dockside weight was shared among its logbook rows: in proportion to the skipper's
           `estimates`, in proportion to `effort`, or in `equal` parts. `unverified` means that there is no dockside
           weight, so the estimate is used."}
      - {name: effort_h, data_type: double, config: {meta: {unit: h}},
         description: "The time spent trawling, in hours."}
      - {name: traps, data_type: double, config: {meta: {unit: traps}},
         description: "The number of traps hauled, in a trap fishery."}
      - {name: soak_days, data_type: double, config: {meta: {unit: days}},
         description: "The soak time of the traps, in days, either as recorded in the logbook or as derived."}
      - {name: observation_id, data_type: bigint, config: {meta: {unit: no unit}},
         description: "The number of the observation (one vessel's day at one place) that the row is part of. It has
           meaning only within this warehouse."}
      - {name: exclusion, data_type: varchar,
         description: "The reason why the row is excluded from the observations of catch and effort."}
      - {name: cpue_exclusion, data_type: varchar,
         description: "The reason why the row's observation is not representative, and so is excluded from the
           standardized CPUE."}
      - {name: n_vessels, data_type: integer, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: file, data_type: varchar, description: "The raw file that the row comes from."}
      - {name: line, data_type: bigint, config: {meta: {unit: no unit}},
         description: "The row's line number in its raw file."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: effort_units, data_type: double, config: {meta: {unit: effort_unit}},
         description: "The fishing effort, in the unit of the setting `fishery.effort_unit`."}
