models:
  - name: weight_at_length
    description: One row a stock, fixed length and year that has its own weight-length curve.
    config:
      meta:
        needs: [weight_length or survey_lengths]
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "stock, length_mm, year"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: length_mm, data_type: double, config: {meta: {unit: mm}}, description: "Carapace length, in mm."}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: weight_g, data_type: double, config: {meta: {unit: g}},
         description: "The curve's weight at that length, in grams."}
      - {name: origin, data_type: varchar, description: "That of the curve, `supplied` or `fitted`."}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: anomaly_sd, data_type: double, config: {meta: {unit: standard deviations}},
         description: "{{ doc('anomaly_sd') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
