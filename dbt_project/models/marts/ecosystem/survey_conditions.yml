models:
  - name: survey_conditions
    description: >-
      One row a stock and year: the bottom water at the survey's core tows, weighted by the area that each stands for.
    config:
      meta: {needs: [survey_tows, survey_strata]}
    data_tests:
      - is_sound: {arguments: {key: "stock, year"}}
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - name: bottom_temperature_c
        description: The mean, in °C.
      - name: temperature_measured_pct
        description: The share of the sampled area that has one, in percent.
      - name: oxygen_saturation_pct
        description: The mean, in percent of saturation.
      - name: oxygen_measured_pct
        description: The share of the sampled area that has one, in percent.
      - {name: n_stations, description: "{{ doc('n_stations') }}"}
      - {name: temperature_anomaly_sd, description: "{{ doc('anomaly_sd') }}"}
      - {name: oxygen_anomaly_sd, description: "{{ doc('anomaly_sd') }}"}
      - {name: caveats, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
