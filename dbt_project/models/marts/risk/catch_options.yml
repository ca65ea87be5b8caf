models:
  - name: catch_options
    description: >-
      One row a stock of `advice.biomass_rules`, harvest year and catch: the risk that the survey after that season
      finds the stock under its reference points. It is not official advice.
    config:
      meta:
        needs: [survey_tows or supplied_biomass, official_landings or dockside_weights]
        reach: {fishery: [stock]}
        disclosure: {public: true, because: indices and advice are public whatever the number of vessels}
    data_tests:
      - is_sound: {arguments: {key: "stock, harvest_year, catch_t"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: harvest_year, data_type: bigint, config: {meta: {unit: "calendar year"}},
         description: "{{ doc('harvest_year') }}"}
      - {name: catch_t, data_type: double, config: {meta: {unit: "t"}},
         description: "A round catch, one of `risk.other_catches_t`, or the rule's own, in tonnes."}
      - {name: is_rule_option, data_type: boolean, description: "Whether it is the rule's catch option."}
      - {name: exploitation_rate, data_type: double, config: {meta: {unit: "no unit"}},
         description: "The catch over the biomass."}
      - {name: below_limit_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The probability that the residual biomass is under the limit, in percent."}
      - {name: below_upper_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "That of a biomass under the upper reference, recruits included, in percent."}
      - {name: residual_t, data_type: double, config: {meta: {unit: "t"}},
         description: "The expected residual biomass, in tonnes."}
      - {name: next_biomass_t, data_type: double, config: {meta: {unit: "t"}},
         description: "The expected biomass with the recruits, in tonnes."}
      - {name: survival, data_type: double, config: {meta: {unit: "no unit"}},
         description: "The mean of (landing + residual) over the biomass a year before."}
      - {name: n_survival_years, data_type: bigint, config: {meta: {unit: "count"}},
         description: "Years in that mean."}
      - {name: reason, data_type: varchar, description: "Why one risk is null, or both."}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: forecast, data_type: varchar,
         description: "`survival`, or `last_value` where the last survey's value gave the better hindcasts."}
      - {name: forecast_log_sd, data_type: double, config: {meta: {unit: "no unit"}},
         description: "The standard deviation of the logarithm of that forecast, before the catch is taken."}
      - {name: needs_review, data_type: boolean, description: "Whether a finding that needs review bears on it."}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
