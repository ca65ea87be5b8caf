models:
  - name: projections
    description: >-
      One row a stock whose production model is accepted, productivity, constant catch and year: the stock at the year's
      start. The catch is first taken in the first of these years. It is not official advice.
    config:
      meta:
        needs: []
        reach: {fishery: [stock]}
        disclosure:
          public: true
          because: a model's results are public whatever the number of vessels
    data_tests:
      - is_sound: {arguments: {key: "stock, productivity, catch_t, year"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: productivity, data_type: varchar, description: "{{ doc('productivity') }}"}
      - {name: catch_t, data_type: double, config: {meta: {unit: "t"}},
         description: "A round catch, one of `production.catches`, or the adopted rule's, in tonnes a year."}
      - {name: year, data_type: bigint, config: {meta: {unit: "calendar year"}}, description: "{{ doc('year') }}"}
      - {name: is_rule_option, data_type: boolean,
         description: "Whether it is the adopted rule's TAC for the first year, or else its harvest."}
      - {name: b_bmsy, data_type: double, config: {meta: {unit: "no unit"}}, description: "{{ doc('b_bmsy') }}"}
      - {name: b_bmsy_low, data_type: double, config: {meta: {unit: "no unit"}},
         description: "The low end of its interval."}
      - {name: b_bmsy_high, data_type: double, config: {meta: {unit: "no unit"}}, description: "The high end."}
      - {name: below_limit_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The probability of a biomass under the limit, in percent."}
      - {name: below_upper_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "Of one under the upper reference."}
      - {name: shortfall_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "Of a year before this one in which the stock could not give the catch."}
      - {name: years_to_rebuild, data_type: bigint, config: {meta: {unit: "years"}},
         description: "{{ doc('years_to_rebuild') }}"}
      - {name: is_accepted, data_type: boolean, description: "{{ doc('is_accepted') }}"}
      - {name: reason, data_type: varchar, description: "Why the fit is refused, or the row has no result."}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: needs_review, data_type: boolean, description: "Whether a finding that needs review bears on it."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
