models:
  - name: reproduction_days
    description: "One row a stock, year and event: the day by which half of the sampled females had passed it."
    config:
      meta:
        needs: [commercial_samples, commercial_lengths]
        # Not by year: a fit looks at the whole series.
        reach: {fishery: [stock]}
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "stock, year, event"}}
      - holds:
          name: half_day_or_reason
          arguments:
            condition: >-
              (day_of_year is null) = (reason is not null) and day_of_year between low_day_of_year and
              high_day_of_year
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: event, data_type: varchar, description: "{{ doc('event') }}"}
      - {name: n_samples, data_type: bigint, config: {meta: {unit: count}},
         description: Samples in the event's part of the year.}
      - {name: n_females, data_type: bigint, config: {meta: {unit: count}}, description: Females examined in them.}
      - {name: day_of_year, data_type: double, config: {meta: {unit: day of the year}},
         description: Where the logistic curve is at 50%. 1 January is 1.}
      - {name: low_day_of_year, data_type: double, config: {meta: {unit: day of the year}},
         description: The lower end of its interval.}
      - {name: high_day_of_year, data_type: double, config: {meta: {unit: day of the year}},
         description: The upper end.}
      - {name: slope_per_day, data_type: double, config: {meta: {unit: per day}},
         description: "The curve's slope, in logits a day."}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
