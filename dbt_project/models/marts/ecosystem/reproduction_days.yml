models:
  - name: reproduction_days
    description: "One row a stock, year and event: the day by which half of the sampled females had passed it."
    config:
      meta: {needs: [commercial_samples, commercial_lengths]}
    data_tests:
      - is_sound: {arguments: {key: "stock, year, event"}}
      - holds:
          name: half_day_or_reason
          arguments:
            condition: >-
              (day_of_year is null) = (reason is not null) and day_of_year between low_day_of_year and
              high_day_of_year
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - {name: event, description: "{{ doc('event') }}"}
      - name: n_samples
        description: Samples in the event's part of the year.
      - name: n_females
        description: Females examined in them.
      - name: day_of_year
        description: Where the logistic curve is at 50%. 1 January is 1.
      - name: low_day_of_year
        description: The lower end of its interval.
      - name: high_day_of_year
        description: The upper end.
      - name: slope_per_day
        description: The curve's slope, in logits a day.
      - {name: reason, description: "{{ doc('reason') }}"}
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
