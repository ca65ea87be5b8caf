models:
  - name: survey_density_grid
    description: "One row a grid node, year, coverage and sex: the kriged surface."
    config:
      meta: {needs: [survey_tows, survey_catches, survey_grid or areas]}
    data_tests:
      - is_sound: {arguments: {key: "year, coverage, sex, latitude_deg, longitude_deg"}}
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - {name: coverage, description: "{{ doc('coverage') }}"}
      - {name: sex, description: "{{ doc('sex') }}"}
      - {name: latitude_deg, description: "{{ doc('latitude_deg') }}"}
      - {name: longitude_deg, description: "{{ doc('longitude_deg') }}"}
      - name: area_km2
        description: The area that the node stands for, in km².
      - name: density_kg_km2
        description: >-
          Kriged density, in kg/km²; it can be negative. Null with no tow in range, or where survey_mean_catch
          gives a reason.
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
