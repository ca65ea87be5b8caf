models:
  - name: habitat_percentiles
    description: >-
      One row a stock, period, sex and percentile: the depths, temperatures and oxygen at which the biomass was found
      (Table 2).
    config:
      meta: {needs: [survey_tows, survey_catches, survey_strata]}
    data_tests:
      - is_sound: {arguments: {key: "stock, period_start, period_end, sex, percentile"}}
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: period_start, description: "{{ doc('period_start') }}"}
      - {name: period_end, description: "{{ doc('period_end') }}"}
      - {name: sex, description: "{{ doc('sex') }}"}
      - name: percentile
        description: The share of the biomass found at or under these values, in percent.
      - name: depth_m
        description: In metres.
      - name: temperature_c
        description: At the bottom, in °C.
      - name: oxygen_saturation_pct
        description: At the bottom, in percent of saturation.
      - {name: n_stations, description: "{{ doc('n_stations') }}"}
      - {name: reason, description: "{{ doc('reason') }}"}
      - {name: caveats, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
