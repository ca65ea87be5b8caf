models:
  - name: catch_map
    description: >-
      One row a species, period and node with a tow in range: survey catches of the target and its predators, by
      inverse distance. It is a picture, not an estimate of biomass.
    config:
      meta:
        needs: [survey_tows, survey_catches, survey_grid or areas]
        grid: {shape: point, is_large: true}
        disclosure: {public: true}
    data_tests:
      - is_sound
    columns:
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: period_start, data_type: bigint, config: {meta: {unit: calendar year}},
         description: "{{ doc('period_start') }}"}
      - {name: period_end, data_type: bigint, config: {meta: {unit: calendar year}},
         description: "{{ doc('period_end') }}"}
      - {name: latitude_deg, data_type: double, config: {meta: {unit: degrees}},
         description: "{{ doc('latitude_deg') }}"}
      - {name: longitude_deg, data_type: double, config: {meta: {unit: degrees}},
         description: "{{ doc('longitude_deg') }}"}
      - {name: density_kg_km2, data_type: double, config: {meta: {unit: kg/km²}}, description: In kg/km².}
      - {name: above_percentile, data_type: bigint, config: {meta: {unit: "%"}},
         description: "The highest of `catch_map_levels` that it reaches, or 0."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
