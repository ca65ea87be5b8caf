models:
  - name: recruitment_ages
    description: >-
      One row a developing stock or region, and selection length: its ages at recruitment and first spawning (Table 7
      of 80/67).
    config:
      meta: {needs: [survey_lengths or commercial_lengths or supplied_growth]}
    data_tests:
      - is_sound: {arguments: {key: "stock, region, lc_mm"}}
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: region, description: "{{ doc('region') }}"}
      - {name: lc_mm, description: "{{ doc('lc_mm') }}"}
      - name: tc_yr
        description: Age at recruitment, in years.
      - name: ts_yr
        description: Age at first spawning, in years.
      - name: ts_minus_tc_yr
        description: That less the mean age at recruitment over the selection lengths, in years.
      - {name: reason, description: "{{ doc('reason') }}"}
