models:
  - name: mean_length_ages
    description: >-
      One row for each developing stock and selection length, with the mean length and age of the catch and the total
      mortality estimated from the mean length. The table corresponds to Table 8 of CAFSAC Research Document 80/67.
    config:
      meta:
        needs: [survey_lengths or commercial_lengths or supplied_growth, commercial_lengths or supplied_mean_lengths]
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "stock, lc_mm"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: lc_mm, data_type: double, config: {meta: {unit: mm}}, description: "{{ doc('lc_mm') }}"}
      - {name: mean_length_mm, data_type: double, config: {meta: {unit: mm}},
         description: "The mean length of the animals in the commercial samples that are at or above the selection
           length, in mm."}
      - {name: origin, data_type: varchar, description: "{{ doc('origin') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: tc_yr, data_type: double, config: {meta: {unit: years}},
         description: "The age at which the growth curve reaches the selection length, in years."}
      - {name: mean_age_yr, data_type: double, config: {meta: {unit: years}},
         description: "The age at which the growth curve reaches the mean length of the catch, in years."}
      - {name: z_per_yr, data_type: double, config: {meta: {unit: per year}}, description: "{{ doc('z_per_yr') }}"}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
