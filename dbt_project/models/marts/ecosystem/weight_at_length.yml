models:
  - name: weight_at_length
    description: >-
      One row for each stock, fixed length and year, with the weight that the year's weight-length curve predicts at
      that length. Years that have no curve of their own are left out.
    config:
      meta:
        needs: [weight_length or survey_lengths]
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "stock, length_mm, year"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: length_mm, data_type: double, config: {meta: {unit: mm}},
         description: "The carapace length at which weight is predicted, in mm. The setting
           `ecosystem.fixed_lengths_mm` lists these lengths."}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: weight_g, data_type: double, config: {meta: {unit: g}},
         description: "The weight of one animal of the row's length, as predicted by the year's weight-length curve,
           in grams."}
      - {name: origin, data_type: varchar,
         description: "Whether the weight-length curve was `supplied` by the user or `fitted` to the measured
           animals."}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: anomaly_sd, data_type: double, config: {meta: {unit: standard deviations}},
         description: "{{ doc('anomaly_sd') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
