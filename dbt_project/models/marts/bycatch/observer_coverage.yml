models:
  - name: observer_coverage
    description: >-
      One row for each stock and year, with the percentages of the fleet's trips and effort that observers covered,
      and the coverage target.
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
         description: "The number of observed tows, including tows that were excluded from the bycatch estimate."}
      - {name: n_observed_trips, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of trips with an observed tow. Null if any observed tow has no trip identifier."}
      - {name: n_fleet_trips, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of the fleet's trips in the logbooks and dockside weights. A trip that fished two
           stocks is counted in both."}
      - {name: trips_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The number of observed trips as a percentage of the fleet's trips."}
      - {name: observer_effort, data_type: double, config: {meta: {unit: that of effort_unit}},
         description: "The fishing effort of the observed tows, in hours or tows as given by `effort_unit`."}
      - {name: fleet_effort, data_type: double, config: {meta: {unit: that of effort_unit}},
         description: "The fishing effort of the whole fleet, in hours or tows as given by `effort_unit`."}
      - {name: effort_unit, data_type: varchar, description: "{{ doc('effort_unit') }}"}
      - {name: effort_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The effort of the observed tows as a percentage of the fleet's effort."}
      - {name: target_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The target for observer coverage, in percent, from the setting `bycatch.target_coverage_pct`."}
      - {name: meets_target, data_type: boolean,
         description: "Whether observer coverage reaches the target. Coverage is measured by trips, or by effort if
           the numbers of trips are not known."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
