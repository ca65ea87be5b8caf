models:
  - name: habitat_percentiles
    description: >-
      One row a stock, period, sex and percentile: the depths, temperatures and oxygen at which the biomass was found
      (Table 2).
    config:
      meta:
        needs: [survey_tows, survey_catches, survey_strata]
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "stock, period_start, period_end, sex, percentile"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: period_start, data_type: bigint, config: {meta: {unit: calendar year}},
         description: "{{ doc('period_start') }}"}
      - {name: period_end, data_type: bigint, config: {meta: {unit: calendar year}},
         description: "{{ doc('period_end') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: percentile, data_type: bigint, config: {meta: {unit: "%"}},
         description: "The share of the biomass found at or under these values, in percent."}
      - {name: depth_m, data_type: double, config: {meta: {unit: m}}, description: In metres.}
      - {name: temperature_c, data_type: double, config: {meta: {unit: °C}}, description: "At the bottom, in °C."}
      - {name: oxygen_saturation_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "At the bottom, in percent of saturation."}
      - {name: n_stations, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_stations') }}"}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
