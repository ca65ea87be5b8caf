models:
  - name: sample_weighting
    description: "One row a stock, year and month: the samples that stand for its catch (Table 9)."
    config:
      meta: {needs: [commercial_samples, commercial_lengths, logbooks or dockside_weights]}
    data_tests:
      - is_sound: {arguments: {key: "stock, year, month"}}
      - holds:
          name: catch_is_landing_times_ratio
          arguments:
            condition: abs(catch_t - landing_t * ratio_used) <= 1e-9 * (landing_t * ratio_used)
      - holds:
          name: a_sampled_month_borrows_nothing
          arguments:
            condition: n_measured is null or (sample_month = month and ratio_used = borealis_ratio)
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - {name: month, description: "{{ doc('month') }}"}
      - name: landing_t
        description: The month's catch of all species sampled, in tonnes.
      - name: n_measured
        description: Number of animals measured in the month's own samples.
      - name: borealis_ratio
        description: The target species' share of the weight of the month's own samples.
      - name: catch_t
        description: The target species' catch, in tonnes. Null in a month with no landing and no sample.
      - name: sample_month
        description: "The month whose samples are used: its own, else the nearest, the earlier on a tie."
      - name: sample_year
        description: Their year, which is always the same.
      - name: ratio_used
        description: The target species' share in that month.
      - name: is_borrowed
        description: Whether that is another month.
      - name: is_summer
        description: Whether the month counts in the summer NPUE.
      - {name: n_vessels, description: "{{ doc('n_vessels') }}"}
      - {name: reason, description: "{{ doc('reason') }}"}
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
