models:
  - name: temperature_series
    description: "One row a stock, depth and year: the supplied temperatures, with their anomalies."
    config:
      meta: {needs: [temperatures]}
    data_tests:
      - is_sound: {arguments: {key: "stock, depth_m, year"}}
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - name: depth_m
        description: In metres.
      - {name: year, description: "{{ doc('year') }}"}
      - name: temperature_c
        description: In °C.
      - {name: anomaly_sd, description: "{{ doc('anomaly_sd') }}"}
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
