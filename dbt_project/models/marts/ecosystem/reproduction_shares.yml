models:
  - name: reproduction_shares
    description: "One row a stock, year, event and sampled day: the points behind `reproduction_days`."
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
         description: That of the samples.}
      - {name: n_females, data_type: bigint, config: {meta: {unit: count}}, description: Females examined.}
      - {name: share_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "Those that were berried, or maturing, in percent."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
