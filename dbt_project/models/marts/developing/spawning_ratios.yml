models:
  - name: spawning_ratios
    description: One row a delay, M and F of the settings, if a stock is developing (Table 11 of 80/67).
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
