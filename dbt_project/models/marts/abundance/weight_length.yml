models:
  - name: weight_length
    description: >-
      One row for each stock and year, with the weight-length curve that is used (Table 21). The curve is weight = a x
      length^b, with weight in grams and length in mm.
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
      - {name: a, data_type: double, config: {meta: {unit: g at 1 mm}},
         description: "The coefficient a of the weight-length curve that is used."}
      - {name: b, data_type: double, config: {meta: {unit: no unit}},
         description: "The exponent b of the weight-length curve that is used."}
      - {name: origin, data_type: varchar,
         description: "Where the curve that is used comes from: `supplied` in a file, or `fitted` to the animals weighed
           in the survey."}
      - {name: curve_year, data_type: bigint, config: {meta: {unit: calendar year}},
         description: "The year whose curve is used. It is the row's own year if that has a curve, otherwise the latest
           earlier year that has one, and otherwise the first year that has one."}
      - {name: fitted_a, data_type: double, config: {meta: {unit: g at 1 mm}},
         description: "The coefficient a of the curve fitted to this year's data, whether or not that curve is used."}
      - {name: fitted_b, data_type: double, config: {meta: {unit: no unit}},
         description: "The exponent b of the curve fitted to this year's data, whether or not that curve is used."}
      - {name: fitted_b_se, data_type: double, config: {meta: {unit: no unit}},
         description: "The standard error of the fitted exponent b. The fitted curve is not used if this exceeds
           `lengths.max_exponent_se`."}
      - {name: n_weighed, data_type: double, config: {meta: {unit: count}},
         description: "The number of weighed animals to which this year's curve was fitted."}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
