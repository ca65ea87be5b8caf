models:
  - name: spawning_ratios
    description: One row a delay, M and F of the settings, if a stock is developing (Table 11 of 80/67).
    config:
      meta: {needs: []}
    data_tests:
      - is_sound: {arguments: {key: "ts_minus_tc_yr, m_per_yr, f_per_yr"}}
    columns:
      - {name: ts_minus_tc_yr, description: "{{ doc('ts_minus_tc_yr') }}"}
      - {name: m_per_yr, description: "{{ doc('m_per_yr') }}"}
      - {name: f_per_yr, description: "{{ doc('f_per_yr') }}"}
      - {name: spawning_ratio, description: "{{ doc('spawning_ratio') }}"}
