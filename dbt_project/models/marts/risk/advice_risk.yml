models:
  - name: advice_risk
    description: >-
      One row a stock and year: what the sampling error of the indices does to the advice, and the advice from
      the survey alone. It holds sampling error and no bias.
    config:
      tags: [core]
      meta:
        needs: [supplied_indices or commercial_lengths or survey_lengths]
        # Not by year: reference means, fits and the rules' guards look at the whole series.
        reach: {fishery: [stock]}
        disclosure: {public: true, because: indices and advice are public whatever the number of vessels}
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
         description: The lower end of its interval.}
      - {name: indicator_high, data_type: double, config: {meta: {unit: no unit or t}}, description: The upper end.}
      - {name: zone, data_type: varchar, description: "{{ doc('zone') }}"}
      - {name: critical_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The probability of the critical zone, in percent."}
      - {name: cautious_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "That of the cautious zone, in percent."}
      - {name: healthy_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "That of the healthy zone, in percent."}
      - {name: projected_harvest_t, data_type: double, config: {meta: {unit: t}},
         description: "As in `harvest_advice`, in tonnes."}
      - {name: harvest_low_t, data_type: double, config: {meta: {unit: t}},
         description: "The lower end of its interval, in tonnes."}
      - {name: harvest_high_t, data_type: double, config: {meta: {unit: t}}, description: "The upper end, in tonnes."}
      - {name: survey_indicator, data_type: double, config: {meta: {unit: no unit}},
         description: The indicator of the survey's indices alone. Null if it lacks one.}
      - {name: survey_zone, data_type: varchar,
         description: "Its zone, by reference points that were set for the main indicator."}
      - {name: survey_harvest_t, data_type: double, config: {meta: {unit: t}},
         description: "Its harvest by the same lines, in tonnes."}
      - {name: assumptions, data_type: varchar, config: {meta: {holds_notes: true}},
         description: The settings that stand in for errors that the data do not give.}
      - {name: reason, data_type: varchar, description: "Why there is no harvest, and so no interval of it."}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
