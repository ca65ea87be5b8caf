models:
  - name: recruitment_ages
    description: >-
      One row for each developing stock or region and each selection length, with the ages at recruitment and at first
      spawning. The table corresponds to Table 7 of CAFSAC Research Document 80/67.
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
      - {name: tc_yr, data_type: double, config: {meta: {unit: years}},
         description: "The age at recruitment to the fishery (tc), in years. It is the age at which the growth curve
           reaches the selection length."}
      - {name: ts_yr, data_type: double, config: {meta: {unit: years}},
         description: "The age at first spawning (ts), in years."}
      - {name: ts_minus_tc_yr, data_type: double, config: {meta: {unit: years}},
         description: "The age at first spawning minus the mean age at recruitment, in years. The mean is taken over
           the selection lengths."}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
