models:
  - name: advice_risk
    description: >-
      One row a stock and year: what the sampling error of that year's indices does to the advice, and the advice from
      the survey alone. Bias, and error in the reference means, are not in it.
    config:
      meta: {needs: [supplied_indices or commercial_lengths or survey_lengths]}
    data_tests:
      - is_sound: {arguments: {key: "stock, harvest_year"}}
      - holds:
          name: zones_are_certain_together
          arguments:
            condition: >-
              abs(critical_pct + cautious_pct + healthy_pct - 100) < 1e-6 and (zone is null) = (healthy_pct is null)
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: indicator_year, description: "{{ doc('indicator_year') }}"}
      - {name: harvest_year, description: "{{ doc('harvest_year') }}"}
      - {name: main_indicator, description: "{{ doc('main_indicator') }}"}
      - name: indicator_low
        description: The lower end of its interval.
      - name: indicator_high
        description: The upper end.
      - {name: zone, description: "{{ doc('zone') }}"}
      - name: critical_pct
        description: The probability of the critical zone, in percent.
      - name: cautious_pct
        description: That of the cautious zone, in percent.
      - name: healthy_pct
        description: That of the healthy zone, in percent.
      - name: projected_harvest_t
        description: As in `harvest_advice`, in tonnes.
      - name: harvest_low_t
        description: The lower end of its interval, in tonnes.
      - name: harvest_high_t
        description: The upper end, in tonnes.
      - name: survey_indicator
        description: The indicator of the survey's indices alone. Null if it lacks one.
      - name: survey_zone
        description: Its zone, by reference points that were set for the main indicator.
      - name: survey_harvest_t
        description: Its harvest by the same lines, in tonnes.
      - name: assumptions
        description: The settings that stand in for errors that the data do not give.
      - name: reason
        description: Why there is no harvest, and so no interval of it.
      - {name: caveats, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
