models:
  - name: rule_performance
    description: >-
      One row for each stock, harvest rule and set of assumptions, with the rule's performance in a closed-loop
      simulation. Only stocks whose production model is accepted are simulated. Sex and size are not modelled. These
      figures are not official advice.
    config:
      meta:
        needs: []
        reach: {fishery: [stock]}
        disclosure:
          public: true
          because: the production model's results are public, however few vessels fished
          # That catch is a mean of landings.
          withhold_if: {withheld: landings, same: [stock], where: "row.rule = 'constant_catch'"}
    data_tests:
      - is_sound: {arguments: {key: "stock, rule, productivity, fishery_index"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: rule, data_type: varchar,
         description: "The harvest rule that is simulated: `adopted`, `survey_only`, `rates`, `constant_catch`,
           `no_fishing`, or the name of a rule in `production.rules`."}
      - {name: productivity, data_type: varchar, description: "{{ doc('productivity') }}"}
      - {name: fishery_index, data_type: varchar,
         description: "The assumption about the fishery indices: `proportional` to the biomass, or `hyperstable`. The
           hyperstable case is simulated only if the measured or assumed slope of ln NPUE on ln abundance is below 1."}
      - {name: fishery_slope, data_type: double, config: {meta: {unit: "no unit"}},
         description: "The power of the biomass to which the simulated fishery indices are proportional, averaged over
           those that are hyperstable. It is 1 in the proportional case."}
      - {name: below_limit_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The probability that the biomass is below the limit reference point, averaged over all simulated
           years, in percent."}
      - {name: worst_year_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The highest probability, in any one simulated year, that the biomass is below the limit reference
           point, in percent."}
      - {name: ever_below_limit_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The probability that the biomass is below the limit reference point in at least one simulated
           year, in percent."}
      - {name: healthy_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The probability that the stock is in the healthy zone, averaged over all simulated years, in
           percent."}
      - {name: near_catch_t, data_type: double, config: {meta: {unit: "t"}},
         description: "The mean annual catch in the first `production.near_years` simulated years, in tonnes."}
      - {name: long_catch_t, data_type: double, config: {meta: {unit: "t"}},
         description: "The mean annual catch in the simulated years after the first `production.near_years`, in
           tonnes."}
      - {name: catch_change_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The mean absolute change in catch from one year to the next, as a percentage of the mean catch."}
      - {name: closed_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The percentage of simulated years in which the TAC is zero."}
      - {name: years_to_rebuild, data_type: bigint, config: {meta: {unit: "years"}},
         description: "{{ doc('years_to_rebuild') }}"}
      - {name: first_tac_t, data_type: double, config: {meta: {unit: "t"}},
         description: "The median TAC of the first simulated year, in tonnes. It is set from the indices that were
           really observed, so under the adopted rule it is that year's advice."}
      - {name: is_accepted, data_type: boolean, description: "{{ doc('is_accepted') }}"}
      - {name: reason, data_type: varchar,
         description: "The reason why the production model's fit was not accepted, or why this row has no result."}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: needs_review, data_type: boolean,
         description: "Whether this row is affected by a finding that needs review and has not been accepted."}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
