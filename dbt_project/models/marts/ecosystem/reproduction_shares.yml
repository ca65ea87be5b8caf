models:
  - name: reproduction_shares
    description: >-
      One row for each stock, year, reproductive event and sampling day, with the percentage of females that were
      berried or maturing. The curves of `reproduction_days` are fitted to the same samples.
    config:
      meta:
        needs: [commercial_samples, commercial_lengths]
        # Not by year: a fit looks at the whole series.
        reach: {fishery: [stock]}
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "stock, year, event, day_of_year"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: event, data_type: varchar, description: "{{ doc('event') }}"}
      - {name: day_of_year, data_type: bigint, config: {meta: {unit: day of the year}},
         description: "The day of the year on which the samples were taken. 1 January is day 1."}
      - {name: n_females, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of females examined in the day's samples."}
      - {name: share_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The percentage of the examined females that were berried (for hatching and spawning), or the
           percentage of the unberried females that were maturing (for maturation)."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
