models:
  - name: reproduction_days
    description: >-
      One row for each stock, year and reproductive event, with the day by which 50% of the sampled females had gone
      through the event.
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
         description: "The number of commercial samples taken in the part of the year that is used for the
           reproductive event."}
      - {name: n_females, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of females examined in the samples that are used for the reproductive event."}
      - {name: day_of_year, data_type: double, config: {meta: {unit: day of the year}},
         description: "The day of the year by which 50% of the females had gone through the event, according to a
           fitted logistic curve. 1 January is day 1."}
      - {name: low_day_of_year, data_type: double, config: {meta: {unit: day of the year}},
         description: "The lower bound of the confidence interval of the day by which 50% of the females had gone
           through the event, as a day of the year."}
      - {name: high_day_of_year, data_type: double, config: {meta: {unit: day of the year}},
         description: "The upper bound of the confidence interval of the day by which 50% of the females had gone
           through the event, as a day of the year."}
      - {name: slope_per_day, data_type: double, config: {meta: {unit: per day}},
         description: "The slope of the logistic curve of the proportion of berried or maturing females, in logits per
           day."}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
