models:
  - name: production_biomass
    description: >-
      One row for each stock and year of the production model, with the biomass at the start of the year and the harvest
      rate, relative to their values at maximum sustainable yield (MSY). These figures are not official advice.
    config:
      tags: [core]
      meta:
        needs: []
        reach: {fishery: [stock]}
        disclosure:
          public: true
          because: the production model's results are public, however few vessels fished
          blank:
            - columns: [h_hmsy, h_hmsy_low, h_hmsy_high, process_deviation, overfishing_pct]
              when: {withheld: landings, same: [stock, year]}
    data_tests:
      - is_sound: {arguments: {key: "stock, year"}}
      - holds:
          name: only_an_accepted_fit_gives_a_zone
          arguments:
            condition: is_accepted = (zone is not null) and is_accepted = (reason is null)
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: "calendar year"}}, description: "{{ doc('year') }}"}
      - {name: biomass_t, data_type: double, config: {meta: {unit: "t"}},
         description: "The posterior median of the biomass at the start of the year, in tonnes."}
      - {name: biomass_low_t, data_type: double, config: {meta: {unit: "t"}},
         description: "The lower bound of the credible interval of the biomass, in tonnes."}
      - {name: biomass_high_t, data_type: double, config: {meta: {unit: "t"}},
         description: "The upper bound of the credible interval of the biomass, in tonnes."}
      - {name: b_bmsy, data_type: double, config: {meta: {unit: "no unit"}}, description: "{{ doc('b_bmsy') }}"}
      - {name: b_bmsy_low, data_type: double, config: {meta: {unit: "no unit"}},
         description: "The lower bound of the credible interval of B/Bmsy."}
      - {name: b_bmsy_high, data_type: double, config: {meta: {unit: "no unit"}},
         description: "The upper bound of the credible interval of B/Bmsy."}
      - {name: h_hmsy, data_type: double, config: {meta: {unit: "no unit"}},
         description: "The median of H/Hmsy: the harvest rate (landings divided by biomass), divided by the harvest rate
           that gives the maximum sustainable yield."}
      - {name: h_hmsy_low, data_type: double, config: {meta: {unit: "no unit"}},
         description: "The lower bound of the credible interval of H/Hmsy."}
      - {name: h_hmsy_high, data_type: double, config: {meta: {unit: "no unit"}},
         description: "The upper bound of the credible interval of H/Hmsy."}
      - {name: process_deviation, data_type: double, config: {meta: {unit: "no unit"}},
         description: "The median process error: the logarithm of the ratio of next year's biomass to the biomass
           expected from growth and catch alone. A negative value means a year of poor production."}
      - {name: zone, data_type: varchar,
         description: "The zone of the median B/Bmsy, with `production.limit_b_bmsy` and `production.upper_b_bmsy` as
           the reference points. The zone and the probabilities are null unless the fit is accepted."}
      - {name: critical_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The probability that the stock is in the critical zone, in percent."}
      - {name: cautious_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The probability that the stock is in the cautious zone, in percent."}
      - {name: healthy_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The probability that the stock is in the healthy zone, in percent."}
      - {name: overfishing_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The probability of overfishing, which is a harvest rate above Hmsy, in percent."}
      - {name: process_deviation_low, data_type: double, config: {meta: {unit: "no unit"}},
         description: "The lower bound of the credible interval of the process error."}
      - {name: process_deviation_high, data_type: double, config: {meta: {unit: "no unit"}},
         description: "The upper bound of the credible interval of the process error."}
      - {name: is_accepted, data_type: boolean, description: "{{ doc('is_accepted') }}"}
      - {name: reason, data_type: varchar,
         description: "The reason why the production model's fit was not accepted, or why this row has no result."}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: needs_review, data_type: boolean,
         description: "Whether this row is affected by a finding that needs review and has not been accepted."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
