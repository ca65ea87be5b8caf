models:
  - name: catch_map
    description: >-
      One row a species, period and node with a tow in range: survey catches of the target and its predators, by
      inverse distance. It is a picture, not an estimate of biomass.
    config:
      meta: {needs: [survey_tows, survey_catches, survey_grid or areas]}
    data_tests:
      - is_sound
    columns:
      - {name: species, description: "{{ doc('species') }}"}
      - {name: period_start, description: "{{ doc('period_start') }}"}
      - {name: period_end, description: "{{ doc('period_end') }}"}
      - {name: latitude_deg, description: "{{ doc('latitude_deg') }}"}
      - {name: longitude_deg, description: "{{ doc('longitude_deg') }}"}
      - name: density_kg_km2
        description: In kg/km².
      - name: above_percentile
        description: The highest of `catch_map_levels` that it reaches, or 0.
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
