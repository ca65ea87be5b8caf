models:
  - name: advice_risk
    description: >-
      One row for each stock and harvest year, with the probability of each zone, intervals for the indicator and the
      harvest, and the advice that the survey alone would give. The probabilities and intervals reflect the sampling
      error of the indices, and do not allow for bias.
    config:
      tags: [core]
      meta:
        needs: [supplied_indices or supplied_biomass or supplied_series or survey_tows or logbooks]
        # Not by year: reference means, fits and the rules' guards look at the whole series.
        reach: {fishery: [stock]}
        disclosure: {public: true, because: "the indices and the advice are public, however few vessels fished"}
    data_tests:
      - is_sound: {arguments: {key: "stock, harvest_year"}}
      - holds:
          name: zones_are_certain_together
          arguments:
            condition: >-
              abs(critical_pct + cautious_pct + healthy_pct - 100) < 1e-6 and (zone is null) = (healthy_pct is null)
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: indicator_year, data_type: bigint, config: {meta: {unit: calendar year}},
         description: "{{ doc('indicator_year') }}"}
      - {name: harvest_year, data_type: bigint, config: {meta: {unit: calendar year}},
         description: "{{ doc('harvest_year') }}"}
      - {name: main_indicator, data_type: double, config: {meta: {unit: no unit or t}},
         description: "{{ doc('main_indicator') }}"}
      - {name: indicator_low, data_type: double, config: {meta: {unit: no unit or t}},
         description: "The lower bound of the interval of the main indicator, at the level
           `resampling.confidence_pct`."}
      - {name: indicator_high, data_type: double, config: {meta: {unit: no unit or t}},
         description: "The upper bound of the interval of the main indicator, at the level
           `resampling.confidence_pct`."}
      - {name: zone, data_type: varchar, description: "{{ doc('zone') }}"}
      - {name: critical_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The probability that the stock is in the critical zone, in percent."}
      - {name: cautious_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The probability that the stock is in the cautious zone, in percent."}
      - {name: healthy_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The probability that the stock is in the healthy zone, in percent."}
      - {name: projected_harvest_t, data_type: double, config: {meta: {unit: t}},
         description: "The harvest that the rule gives, in tonnes, as in `harvest_advice`."}
      - {name: harvest_low_t, data_type: double, config: {meta: {unit: t}},
         description: "The lower bound of the interval of the projected harvest, in tonnes."}
      - {name: harvest_high_t, data_type: double, config: {meta: {unit: t}},
         description: "The upper bound of the interval of the projected harvest, in tonnes."}
      - {name: survey_indicator, data_type: double, config: {meta: {unit: no unit}},
         description: "The indicator computed from the survey indices alone, without the fishery indices. Null if a
           survey index is missing."}
      - {name: survey_zone, data_type: varchar,
         description: "The zone of the survey-only indicator. It is judged against reference points that were set for
           the main indicator."}
      - {name: survey_harvest_t, data_type: double, config: {meta: {unit: t}},
         description: "The harvest that the adopted harvest lines give for the survey-only indicator, in tonnes."}
      - {name: assumptions, data_type: varchar, config: {meta: {holds_notes: true}},
         description: "The coefficients of variation and correlations that were assumed from the settings, because the
           data do not provide them."}
      - {name: reason, data_type: varchar,
         description: "The reason why the projected harvest and its interval are null."}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: model_zone, data_type: varchar,
         description: "The zone of the indicator year by the production model and its own reference points. Null if the
           stock has no accepted fit for that year."}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
