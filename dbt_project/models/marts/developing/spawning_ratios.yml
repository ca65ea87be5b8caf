models:
  - name: spawning_ratios
    description: >-
      One row for each combination of natural mortality (M), fishing mortality (F) and delay from recruitment to first
      spawning, with the spawning stock as a proportion of the virgin spawning stock. The settings list the values
      that are combined. The table is empty unless there is a developing stock. The table corresponds to Table 11 of
      CAFSAC Research Document 80/67.
    config:
      meta:
        needs: []
        disclosure: {public: true, because: estimates of a stock are public whatever the number of vessels}
    data_tests:
      - is_sound: {arguments: {key: "ts_minus_tc_yr, m_per_yr, f_per_yr"}}
    columns:
      - {name: ts_minus_tc_yr, data_type: double, config: {meta: {unit: years}},
         description: "{{ doc('ts_minus_tc_yr') }}"}
      - {name: m_per_yr, data_type: double, config: {meta: {unit: per year}}, description: "{{ doc('m_per_yr') }}"}
      - {name: f_per_yr, data_type: double, config: {meta: {unit: per year}}, description: "{{ doc('f_per_yr') }}"}
      - {name: spawning_ratio, data_type: double, config: {meta: {unit: no unit}},
         description: "{{ doc('spawning_ratio') }}"}
