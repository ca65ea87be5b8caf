models:
  - name: survey_density_grid
    description: >-
      One row for each grid node, year, coverage and sex, with the kriged density at the node.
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
         description: "The area that the grid node represents, in km²."}
      - {name: density_kg_km2, data_type: double, config: {meta: {unit: kg/km²}},
         description: "The kriged density at the grid node, in kg/km², which can be negative. Null if no tow is within
           the kriging search radius, or if `survey_mean_catch` gives a reason why the stock has no estimate."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
