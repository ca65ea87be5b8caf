models:
  - name: production_biomass
    description: >-
      One row a stock and year of the production model: the biomass at the year's start and the harvest rate, against
      those of MSY. It is not official advice.
    config:
      tags: [core]
      meta:
        needs: []
        reach: {fishery: [stock]}
        disclosure:
          public: true
          because: a model's results are public whatever the number of vessels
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
      - {name: biomass_t, data_type: double, config: {meta: {unit: "t"}}, description: "The median biomass, in tonnes."}
      - {name: biomass_low_t, data_type: double, config: {meta: {unit: "t"}},
         description: "The low end of its interval."}
      - {name: biomass_high_t, data_type: double, config: {meta: {unit: "t"}}, description: "The high end."}
      - {name: b_bmsy, data_type: double, config: {meta: {unit: "no unit"}}, description: "{{ doc('b_bmsy') }}"}
      - {name: b_bmsy_low, data_type: double, config: {meta: {unit: "no unit"}},
         description: "The low end of its interval."}
      - {name: b_bmsy_high, data_type: double, config: {meta: {unit: "no unit"}}, description: "The high end."}
      - {name: h_hmsy, data_type: double, config: {meta: {unit: "no unit"}},
         description: "The median of the landing over the biomass, over Hmsy."}
      - {name: h_hmsy_low, data_type: double, config: {meta: {unit: "no unit"}},
         description: "The low end of its interval."}
      - {name: h_hmsy_high, data_type: double, config: {meta: {unit: "no unit"}}, description: "The high end."}
      - {name: process_deviation, data_type: double, config: {meta: {unit: "no unit"}},
         description: "The logarithm of next year's biomass over what growth and catch would leave. Under 0 is a poor
           year."}
      - {name: zone, data_type: varchar,
         description: "That of the median, by `production.limit_b_bmsy` and `upper_b_bmsy`. Like the probabilities, it
           is null unless the fit is accepted."}
      - {name: critical_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The probability of the critical zone, in percent."}
      - {name: cautious_pct, data_type: double, config: {meta: {unit: "%"}}, description: "Of the cautious zone."}
      - {name: healthy_pct, data_type: double, config: {meta: {unit: "%"}}, description: "Of the healthy zone."}
      - {name: overfishing_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "Of a harvest rate over Hmsy."}
      - {name: is_accepted, data_type: boolean, description: "{{ doc('is_accepted') }}"}
      - {name: reason, data_type: varchar, description: "Why the fit is refused, or the row has no result."}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: needs_review, data_type: boolean, description: "Whether a finding that needs review bears on it."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
