models:
  - name: survey_cross_validation
    description: "One row a stock, year, coverage and sex: how well each tow is kriged from the others."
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
         description: Number of tows that have another in range.}
      - {name: mean_error_kg_km2, data_type: double, config: {meta: {unit: kg/km²}},
         description: "Mean of kriged less observed, in kg/km²."}
      - {name: rmse_kg_km2, data_type: double, config: {meta: {unit: kg/km²}},
         description: "Root mean squared error, in kg/km²."}
      - {name: skill, data_type: double, config: {meta: {unit: no unit}},
         description: "1 less the squared error over that of the mean of the stock's other tows. Over 0, kriging
           predicts better."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
