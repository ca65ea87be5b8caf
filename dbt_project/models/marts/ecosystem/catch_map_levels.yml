models:
  - name: catch_map_levels
    description: >-
      One row a species and contour of the catch maps. The levels are those of all years, so that periods compare.
    config:
      meta:
        needs: [survey_tows, survey_catches]
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "species, percentile"}}
    columns:
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: percentile, data_type: bigint, config: {meta: {unit: "%"}}, description: Among the tows that caught it.}
      - {name: density_kg_km2, data_type: double, config: {meta: {unit: kg/km²}},
         description: "The density at that percentile, in kg/km²."}
