models:
  - name: survey_cross_validation
    description: >-
      One row for each stock, year, coverage and sex, with the results of a leave-one-out cross-validation of the
      kriging. The density of each tow is predicted from the other tows.
    config:
      meta:
        needs: [survey_tows, survey_catches]
        reach: {fishery: [stock, year], survey: [year]}
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "stock, year, coverage, sex"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: coverage, data_type: varchar, description: "{{ doc('coverage') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: n_stations, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of tows in the cross-validation. A tow is included if another tow lies within the
           kriging search radius."}
      - {name: mean_error_kg_km2, data_type: double, config: {meta: {unit: kg/km²}},
         description: "The mean cross-validation error (kriged density minus observed density), in kg/km²."}
      - {name: rmse_kg_km2, data_type: double, config: {meta: {unit: kg/km²}},
         description: "The root mean squared error of the densities predicted in the cross-validation, in kg/km²."}
      - {name: skill, data_type: double, config: {meta: {unit: no unit}},
         description: "The cross-validation skill of kriging: 1 minus the ratio of its mean squared error to the mean
           squared error from predicting each tow by the mean of the stock's other tows. A value above 0 means that
           kriging predicts better than the mean."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
