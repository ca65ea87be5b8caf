models:
  - name: weight_length
    description: >-
      One row a stock and year: the curve weight = a x length^b that is used, in grams and mm (Table 21).
    config:
      meta:
        needs: [weight_length or survey_lengths]
        reach: {fishery: [stock, year], survey: [year]}
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "stock, year"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: a, data_type: double, config: {meta: {unit: g at 1 mm}}, description: The factor.}
      - {name: b, data_type: double, config: {meta: {unit: no unit}}, description: The exponent.}
      - {name: origin, data_type: varchar, description: "`supplied` or `fitted`."}
      - {name: curve_year, data_type: bigint, config: {meta: {unit: calendar year}},
         description: "The year of the curve: this one, else the latest earlier, else the first."}
      - {name: fitted_a, data_type: double, config: {meta: {unit: g at 1 mm}},
         description: "The factor of this year's own fit, whether or not it is used."}
      - {name: fitted_b, data_type: double, config: {meta: {unit: no unit}}, description: Its exponent.}
      - {name: fitted_b_se, data_type: double, config: {meta: {unit: no unit}},
         description: The exponent's standard error. A fit is not used if this is over `lengths.max_exponent_se`.}
      - {name: n_weighed, data_type: double, config: {meta: {unit: count}}, description: Number of animals in that fit.}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
