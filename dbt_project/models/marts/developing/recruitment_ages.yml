models:
  - name: recruitment_ages
    description: >-
      One row a developing stock or region, and selection length: its ages at recruitment and first spawning (Table 7
      of 80/67).
    config:
      meta:
        needs: [survey_lengths or commercial_lengths or supplied_growth]
        disclosure: {public: true, because: estimates of a stock are public whatever the number of vessels}
    data_tests:
      - is_sound: {arguments: {key: "stock, region, lc_mm"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: region, data_type: varchar, description: "{{ doc('region') }}"}
      - {name: lc_mm, data_type: double, config: {meta: {unit: mm}}, description: "{{ doc('lc_mm') }}"}
      - {name: tc_yr, data_type: double, config: {meta: {unit: years}}, description: "Age at recruitment, in years."}
      - {name: ts_yr, data_type: double, config: {meta: {unit: years}}, description: "Age at first spawning, in years."}
      - {name: ts_minus_tc_yr, data_type: double, config: {meta: {unit: years}},
         description: "That less the mean age at recruitment over the selection lengths, in years."}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
