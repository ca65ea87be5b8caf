models:
  - name: survey_conditions
    description: >-
      One row a stock and year: the bottom water at the survey's core tows, weighted by the area that each stands for.
    config:
      meta:
        needs: [survey_tows, survey_strata]
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "stock, year"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: bottom_temperature_c, data_type: double, config: {meta: {unit: °C}}, description: "The mean, in °C."}
      - {name: temperature_measured_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The share of the sampled area that has one, in percent."}
      - {name: oxygen_saturation_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The mean, in percent of saturation."}
      - {name: oxygen_measured_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The share of the sampled area that has one, in percent."}
      - {name: n_stations, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_stations') }}"}
      - {name: temperature_anomaly_sd, data_type: double, config: {meta: {unit: standard deviations}},
         description: "{{ doc('anomaly_sd') }}"}
      - {name: oxygen_anomaly_sd, data_type: double, config: {meta: {unit: standard deviations}},
         description: "{{ doc('anomaly_sd') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
