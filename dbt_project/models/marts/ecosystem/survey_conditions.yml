models:
  - name: survey_conditions
    description: >-
      One row for each stock and year, with the mean bottom temperature and oxygen saturation at the survey's tows in
      the core strata. Each tow is weighted by the area that it represents.
    config:
      meta:
        needs: [survey_tows, survey_strata]
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "stock, year"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: bottom_temperature_c, data_type: double, config: {meta: {unit: °C}},
         description: "The area-weighted mean bottom temperature at the survey's tows, in °C."}
      - {name: temperature_measured_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The percentage of the sampled area that is represented by tows with a measured bottom
           temperature."}
      - {name: oxygen_saturation_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The area-weighted mean oxygen saturation of the bottom water at the survey's tows, in percent."}
      - {name: oxygen_measured_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The percentage of the sampled area that is represented by tows with a measured oxygen
           saturation."}
      - {name: n_stations, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_stations') }}"}
      - {name: temperature_anomaly_sd, data_type: double, config: {meta: {unit: standard deviations}},
         description: "{{ doc('anomaly_sd') }}"}
      - {name: oxygen_anomaly_sd, data_type: double, config: {meta: {unit: standard deviations}},
         description: "{{ doc('anomaly_sd') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
