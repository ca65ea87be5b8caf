models:
  - name: mean_length_ages
    description: >-
      One row a developing stock and selection length: the mean length and age of its catch, and the mortality that
      they give (Table 8 of 80/67).
    config:
      meta: {needs: [survey_lengths or commercial_lengths or supplied_growth, commercial_lengths or supplied_mean_lengths]}
    data_tests:
      - is_sound: {arguments: {key: "stock, lc_mm"}}
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: lc_mm, description: "{{ doc('lc_mm') }}"}
      - name: mean_length_mm
        description: Mean length of the commercial samples from that length up, in mm.
      - {name: origin, description: "{{ doc('origin') }}"}
      - {name: caveats, description: "{{ doc('caveats') }}"}
      - name: tc_yr
        description: Age at the selection length, in years.
      - name: mean_age_yr
        description: Age at the mean length, in years.
      - {name: z_per_yr, description: "{{ doc('z_per_yr') }}"}
      - {name: reason, description: "{{ doc('reason') }}"}
