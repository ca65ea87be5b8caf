models:
  - name: observer_coverage
    description: "One row a stock and year: the share of the fishery that observers saw, against the target."
    config:
      meta:
        needs: [observer_tows]
        disclosure:
          public: true
          activities: [observed, landed, fished]
    data_tests:
      - is_sound: {arguments: {key: "stock, year"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: n_tows, data_type: bigint, config: {meta: {unit: count}},
         description: "Number of observed tows, excluded ones too."}
      - {name: n_observed_trips, data_type: bigint, config: {meta: {unit: count}},
         description: Number of their trips. Null if a tow names none.}
      - {name: n_fleet_trips, data_type: bigint, config: {meta: {unit: count}},
         description: Number of trips in the logbooks and dockside weights. One that fished two stocks counts in both.}
      - {name: trips_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The first as a share of the second, in percent."}
      - {name: observer_effort, data_type: double, config: {meta: {unit: that of effort_unit}},
         description: Effort of the observed tows.}
      - {name: fleet_effort, data_type: double, config: {meta: {unit: that of effort_unit}},
         description: Effort of the fleet.}
      - {name: effort_unit, data_type: varchar, description: "{{ doc('effort_unit') }}"}
      - {name: effort_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The first as a share of the second, in percent."}
      - {name: target_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The coverage aimed at, in percent."}
      - {name: meets_target, data_type: boolean,
         description: "Whether the share of trips reaches it; or of effort, where trips are not known."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
