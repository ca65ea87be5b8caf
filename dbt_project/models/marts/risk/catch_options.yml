models:
  - name: catch_options
    description: >-
      One row for each stock in `advice.biomass_rules`, harvest year and catch option, with the probability that the
      stock is below its reference points at the time of the survey after that season. A rule that reads the production
      model has rows for the model's next year only. These figures are not official advice.
    config:
      meta:
        needs: [survey_tows or supplied_biomass, official_landings or dockside_weights]
        reach: {fishery: [stock]}
        disclosure: {public: true, because: "the indices and the advice are public, however few vessels fished"}
    data_tests:
      - is_sound: {arguments: {key: "stock, harvest_year, catch_t"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: harvest_year, data_type: bigint, config: {meta: {unit: "calendar year"}},
         description: "{{ doc('harvest_year') }}"}
      - {name: catch_t, data_type: double, config: {meta: {unit: "t"}},
         description: "The catch option, in tonnes. The options are a range of round numbers, the catches in
           `risk.other_catches_t`, and the catch that the rule gives."}
      - {name: is_rule_option, data_type: boolean,
         description: "Whether this catch is the one that the stock's biomass rule gives."}
      - {name: exploitation_rate, data_type: double, config: {meta: {unit: "no unit"}},
         description: "The catch divided by the biomass of the year before the harvest year."}
      - {name: below_limit_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The probability that the residual biomass, which is left after the season, is below the limit
           reference point, in percent."}
      - {name: below_upper_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The probability that the biomass after the season, including recruits, is below the upper stock
           reference, in percent."}
      - {name: residual_t, data_type: double, config: {meta: {unit: "t"}},
         description: "The expected residual biomass, which is left after the season, before any forecast recruits are
           added, in tonnes."}
      - {name: next_biomass_t, data_type: double, config: {meta: {unit: "t"}},
         description: "The expected biomass after the season, including recruits, in tonnes."}
      - {name: survival, data_type: double, config: {meta: {unit: "no unit"}},
         description: "The mean survival over recent years. A year's survival is its landings plus its residual biomass,
           divided by the survey biomass of the year before."}
      - {name: n_survival_years, data_type: bigint, config: {meta: {unit: "count"}},
         description: "The number of years over which the survival is averaged."}
      - {name: reason, data_type: varchar, description: "The reason why one or both of the probabilities are null."}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: forecast, data_type: varchar,
         description: "The method that forecasts the residual biomass: `survival` uses the mean survival, and
           `last_value` uses the last survey's value. `last_value` is chosen when its hindcasts were more accurate.
           `production_model` projects that model with usual productivity, and gives its median biomass."}
      - {name: forecast_log_sd, data_type: double, config: {meta: {unit: "no unit"}},
         description: "The standard deviation of the logarithm of the forecast biomass, before the catch is
           subtracted."}
      - {name: needs_review, data_type: boolean,
         description: "Whether this row is affected by a finding that needs review and has not been accepted."}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
