models:
  - name: logbook_catches
    description: >-
      One row a logbook row of the target species, with its share of the dockside weight. It names vessels,
      and is confidential.
    config:
      meta:
        needs: [logbooks]
        reach: {fishery: [stock, year], survey: [year]}
        disclosure: {public: false, because: each row is one vessel's}
    data_tests:
      - is_sound: {arguments: {key: "file, line"}}
    columns:
      - {name: trip_id, data_type: varchar, description: The trip.}
      - {name: vessel_id, data_type: varchar, description: "The vessel. Null where the number is no vessel's."}
      - {name: date, data_type: date, description: The day of fishing.}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: stock, data_type: varchar, description: The stock. Null if nothing places the row.}
      - {name: stock_basis, data_type: varchar,
         description: "What gave the stock: `stated`, `position`, `square`, `nafo_unit`, or the other days of the
           `trip`."}
      - {name: estimated_kg, data_type: double, config: {meta: {unit: kg}},
         description: "The skipper's estimate, in kg."}
      - {name: catch_kg, data_type: double, config: {meta: {unit: kg}},
         description: "The row's share of the trip's dockside weight, in kg."}
      - {name: catch_basis, data_type: varchar,
         description: "How it was shared: by `estimates`, by `effort` or `equal`ly. `unverified` is an estimate with no
           dockside weight."}
      - {name: effort_h, data_type: double, config: {meta: {unit: h}}, description: Hours of trawling.}
      - {name: traps, data_type: double, config: {meta: {unit: traps}}, description: "Traps hauled, in a trap fishery."}
      - {name: soak_days, data_type: double, config: {meta: {unit: days}},
         description: "Their soak, logged or derived, in days."}
      - {name: observation_id, data_type: bigint, config: {meta: {unit: no unit}},
         description: "The observation that the row is part of, in this warehouse only."}
      - {name: exclusion, data_type: varchar, description: Why the row is in no observation.}
      - {name: cpue_exclusion, data_type: varchar, description: Why its observation is not representative.}
      - {name: n_vessels, data_type: integer, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: file, data_type: varchar, description: The row's raw file.}
      - {name: line, data_type: bigint, config: {meta: {unit: no unit}}, description: Its line in that file.}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
