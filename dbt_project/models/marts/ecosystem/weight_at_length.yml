models:
  - name: weight_at_length
    description: One row a stock, fixed length and year that has its own weight-length curve.
    config:
      meta: {needs: [weight_length or survey_lengths]}
    data_tests:
      - is_sound: {arguments: {key: "stock, length_mm, year"}}
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - name: length_mm
        description: Carapace length, in mm.
      - {name: year, description: "{{ doc('year') }}"}
      - name: weight_g
        description: The curve's weight at that length, in grams.
      - name: origin
        description: That of the curve, `supplied` or `fitted`.
      - {name: caveats, description: "{{ doc('caveats') }}"}
      - {name: anomaly_sd, description: "{{ doc('anomaly_sd') }}"}
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
