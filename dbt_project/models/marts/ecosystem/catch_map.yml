models:
  - name: catch_map
    description: >-
      One row for each species, period and grid node, with the survey density interpolated by inverse distance
      weighting. The species are the target and its predators, and nodes with no tow within the search radius are left
      out. The values are for drawing maps, and are not an estimate of biomass.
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
      - {name: density_kg_km2, data_type: double, config: {meta: {unit: kg/km²}},
         description: "The species' density at the grid node, interpolated from the survey's tows, in kg/km²."}
      - {name: above_percentile, data_type: bigint, config: {meta: {unit: "%"}},
         description: "The highest percentile in `catch_map_levels` that the density at the grid node reaches, or 0 if
           it reaches none."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
