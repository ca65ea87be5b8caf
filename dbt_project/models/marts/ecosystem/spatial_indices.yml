models:
  - name: spatial_indices
    description: >-
      One row a stock and year: how widely and evenly the stock is spread (Table 14). A tow is of its stratum's stock.
    config:
      meta: {needs: [survey_tows, survey_catches, survey_strata]}
    data_tests:
      - is_sound: {arguments: {key: "stock, year"}}
      - holds:
          name: areas_are_nested
          arguments:
            condition: d95_km2 <= dwao_km2 + 1e-6 and dwao_km2 <= study_area_km2 + 1e-6
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - name: coverage
        description: >-
          `extended` if the stock had a tow in an extended stratum. Areas of the two coverages do not compare.
      - name: study_area_km2
        description: The area of the stock's strata, in km².
      - {name: n_stations, description: "{{ doc('n_stations') }}"}
      - name: sampled_area_km2
        description: That of those with a tow, in km².
      - name: dwao_km2
        description: "The design-weighted area of occupancy: what the tows with a catch stand for, in km²."
      - name: d95_km2
        description: The least area that holds 95% of the biomass, in km².
      - name: gini
        description: Gini's index, from 0 for an even spread towards 1.
      - {name: reason, description: "{{ doc('reason') }}"}
      - {name: caveats, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
