models:
  - name: rule_performance
    description: >-
      One row a stock whose production model is accepted, harvest rule and assumption: how the rule does in a closed
      loop. Sex and size are not modelled. It is not official advice.
    config:
      meta:
        needs: []
        reach: {fishery: [stock]}
        disclosure:
          public: true
          because: a model's results are public whatever the number of vessels
          # That catch is a mean of landings.
          withhold_if: {withheld: landings, same: [stock], where: "row.rule = 'constant_catch'"}
    data_tests:
      - is_sound: {arguments: {key: "stock, rule, productivity, fishery_index"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: rule, data_type: varchar,
         description: "`adopted`, `survey_only`, `rates`, `constant_catch`, `no_fishing`, or one of
           `production.rules`."}
      - {name: productivity, data_type: varchar, description: "{{ doc('productivity') }}"}
      - {name: fishery_index, data_type: varchar,
         description: "Whether the fishery's indices are `proportional` to the biomass, or `hyperstable`. The second
           needs a slope under 1."}
      - {name: fishery_slope, data_type: double, config: {meta: {unit: "no unit"}},
         description: "The mean power of the biomass that they follow."}
      - {name: below_limit_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The probability of a biomass under the limit, over all years, in percent."}
      - {name: worst_year_pct, data_type: double, config: {meta: {unit: "%"}}, description: "In the worst year."}
      - {name: ever_below_limit_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "In at least one year."}
      - {name: healthy_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "That of the healthy zone, over all years."}
      - {name: near_catch_t, data_type: double, config: {meta: {unit: "t"}},
         description: "The mean catch of the first `production.near_years`, in tonnes."}
      - {name: long_catch_t, data_type: double, config: {meta: {unit: "t"}},
         description: "That of the years after them."}
      - {name: catch_change_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The mean change from one year to the next, in percent of the mean catch."}
      - {name: closed_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "Years with a TAC of zero, in percent."}
      - {name: years_to_rebuild, data_type: bigint, config: {meta: {unit: "years"}},
         description: "{{ doc('years_to_rebuild') }}"}
      - {name: is_accepted, data_type: boolean, description: "{{ doc('is_accepted') }}"}
      - {name: reason, data_type: varchar, description: "Why the fit is refused, or the row has no result."}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: needs_review, data_type: boolean, description: "Whether a finding that needs review bears on it."}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
