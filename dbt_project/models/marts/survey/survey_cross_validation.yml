models:
  - name: survey_cross_validation
    description: "One row a stock, year, coverage and sex: how well each tow is kriged from the others."
    config:
      meta: {needs: [survey_tows, survey_catches]}
    data_tests:
      - is_sound: {arguments: {key: "stock, year, coverage, sex"}}
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - {name: coverage, description: "{{ doc('coverage') }}"}
      - {name: sex, description: "{{ doc('sex') }}"}
      - name: n_stations
        description: Number of tows that have another in range.
      - name: mean_error_kg_km2
        description: Mean of kriged less observed, in kg/km².
      - name: rmse_kg_km2
        description: Root mean squared error, in kg/km².
      - name: skill
        description: >-
          1 less the squared error over that of the mean of the stock's other tows. Over 0, kriging predicts
          better.
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
