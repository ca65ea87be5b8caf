models:
  - name: weight_length
    description: >-
      One row a stock and year: the curve weight = a x length^b that is used, in grams and mm (Table 21).
    config:
      meta: {needs: [weight_length or survey_lengths]}
    data_tests:
      - is_sound: {arguments: {key: "stock, year"}}
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - name: a
        description: The factor.
      - name: b
        description: The exponent.
      - name: origin
        description: "`supplied` or `fitted`."
      - name: curve_year
        description: "The year of the curve: this one, else the latest earlier, else the first."
      - name: fitted_a
        description: The factor of this year's own fit, whether or not it is used.
      - name: fitted_b
        description: Its exponent.
      - name: fitted_b_se
        description: >-
          The exponent's standard error. A fit is not used if this is over `lengths.max_exponent_se`.
      - name: n_weighed
        description: Number of animals in that fit.
      - {name: caveats, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
