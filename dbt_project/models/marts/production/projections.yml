models:
  - name: projections
    description: >-
      One row for each stock, productivity assumption, catch option and future year, with the projected state of the
      stock at the start of that year. Only stocks whose production model is accepted are projected. The catch is first
      taken during the first projected year. These figures are not official advice.
    config:
      meta:
        needs: []
        reach: {fishery: [stock]}
        disclosure:
          public: true
          because: the production model's results are public, however few vessels fished
    data_tests:
      - is_sound: {arguments: {key: "stock, productivity, catch_t, year"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: productivity, data_type: varchar, description: "{{ doc('productivity') }}"}
      - {name: catch_t, data_type: double, config: {meta: {unit: "t"}},
         description: "The catch option, in tonnes, which is taken in every year whose catch is not fixed. The options
           are round numbers, those in `production.catches`, and the catch that the adopted rule gives."}
      - {name: year, data_type: bigint, config: {meta: {unit: "calendar year"}}, description: "{{ doc('year') }}"}
      - {name: is_rule_option, data_type: boolean,
         description: "Whether this catch is the TAC that the adopted rule gives for the first projected year. If the
           rule gives no TAC, its projected harvest is used."}
      - {name: b_bmsy, data_type: double, config: {meta: {unit: "no unit"}}, description: "{{ doc('b_bmsy') }}"}
      - {name: b_bmsy_low, data_type: double, config: {meta: {unit: "no unit"}},
         description: "The lower bound of the interval of the projected B/Bmsy."}
      - {name: b_bmsy_high, data_type: double, config: {meta: {unit: "no unit"}},
         description: "The upper bound of the interval of the projected B/Bmsy."}
      - {name: below_limit_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The probability that the biomass is below the limit reference point at the start of the year, in
           percent."}
      - {name: below_upper_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The probability that the biomass is below the upper stock reference at the start of the year, in
           percent."}
      - {name: shortfall_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The probability that the stock was too small for the full catch to be taken in at least one
           earlier year of the projection, in percent."}
      - {name: years_to_rebuild, data_type: bigint, config: {meta: {unit: "years"}},
         description: "{{ doc('years_to_rebuild') }}"}
      - {name: year_catch_t, data_type: double, config: {meta: {unit: "t"}},
         description: "The catch that is sought during this year, in tonnes. It is `catch_t`, unless
           `production.catches` fixes the year's catch. Null in the last year, of which only the start is projected."}
      - {name: biomass_t, data_type: double, config: {meta: {unit: "t"}},
         description: "The median of the projected biomass at the start of the year, in tonnes."}
      - {name: biomass_low_t, data_type: double, config: {meta: {unit: "t"}},
         description: "The lower bound of the interval of the projected biomass, in tonnes."}
      - {name: biomass_high_t, data_type: double, config: {meta: {unit: "t"}},
         description: "The upper bound of the interval of the projected biomass, in tonnes."}
      - {name: is_accepted, data_type: boolean, description: "{{ doc('is_accepted') }}"}
      - {name: reason, data_type: varchar,
         description: "The reason why the production model's fit was not accepted, or why this row has no result."}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: needs_review, data_type: boolean,
         description: "Whether this row is affected by a finding that needs review and has not been accepted."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
