models:
  - name: temperature_series
    description: >-
      One row for each stock, depth and year, with the supplied water temperature and its standardized anomaly.
    config:
      meta:
        needs: [temperatures]
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "stock, depth_m, year"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: depth_m, data_type: double, config: {meta: {unit: m}},
         description: "The depth to which the temperature applies, in metres."}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: temperature_c, data_type: double, config: {meta: {unit: °C}},
         description: "The supplied water temperature, in °C."}
      - {name: anomaly_sd, data_type: double, config: {meta: {unit: standard deviations}},
         description: "{{ doc('anomaly_sd') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
