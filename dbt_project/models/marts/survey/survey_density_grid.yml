models:
  - name: survey_density_grid
    description: "One row a grid node, year, coverage and sex: the kriged surface."
    config:
      meta:
        needs: [survey_tows, survey_catches, survey_grid or areas]
        reach: {fishery: [stock, year], survey: [year]}
        grid: {shape: point, is_large: true}
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "year, coverage, sex, latitude_deg, longitude_deg"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: coverage, data_type: varchar, description: "{{ doc('coverage') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: latitude_deg, data_type: double, config: {meta: {unit: degrees}},
         description: "{{ doc('latitude_deg') }}"}
      - {name: longitude_deg, data_type: double, config: {meta: {unit: degrees}},
         description: "{{ doc('longitude_deg') }}"}
      - {name: area_km2, data_type: double, config: {meta: {unit: km²}},
         description: "The area that the node stands for, in km²."}
      - {name: density_kg_km2, data_type: double, config: {meta: {unit: kg/km²}},
         description: "Kriged density, in kg/km²; it can be negative. Null with no tow in range, or where
           survey_mean_catch gives a reason."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
