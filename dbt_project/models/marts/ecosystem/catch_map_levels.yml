models:
  - name: catch_map_levels
    description: >-
      One row for each species and contour level of the catch maps, with the density at that level. The levels are
      computed from all years together, so that the maps of different periods can be compared.
    config:
      meta:
        needs: [survey_tows, survey_catches]
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "species, percentile"}}
    columns:
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: percentile, data_type: bigint, config: {meta: {unit: "%"}},
         description: "The percentile of density that defines the contour level, among the tows that caught the
           species."}
      - {name: density_kg_km2, data_type: double, config: {meta: {unit: kg/km²}},
         description: "The species' density at the row's percentile, in kg/km²."}
