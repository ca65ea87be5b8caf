models:
  - name: stomach_stations
    description: >-
      One row for each predator, year and position at which usable stomachs were collected, with the number of
      stomachs. Stomachs with no position are counted in a row whose latitude and longitude are null. The table
      corresponds to Figure 12 of DFO Research Document 2022/027.
    config:
      meta:
        needs: [stomachs]
        grid: {shape: point}
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "predator, year, latitude_deg, longitude_deg"}}
    columns:
      - {name: predator, data_type: varchar, description: "{{ doc('predator') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: latitude_deg, data_type: double, config: {meta: {unit: degrees}},
         description: "{{ doc('latitude_deg') }}"}
      - {name: longitude_deg, data_type: double, config: {meta: {unit: degrees}},
         description: "{{ doc('longitude_deg') }}"}
      - {name: n_stomachs, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of usable stomachs collected at the position."}
      - {name: n_with_target, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of the stomachs collected at the position that contained the target species."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
