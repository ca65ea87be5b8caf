models:
  - name: reproduction_shares
    description: "One row a stock, year, event and sampled day: the points behind `reproduction_days`."
    config:
      meta: {needs: [commercial_samples, commercial_lengths]}
    data_tests:
      - is_sound: {arguments: {key: "stock, year, event, day_of_year"}}
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - {name: event, description: "{{ doc('event') }}"}
      - name: day_of_year
        description: That of the samples.
      - name: n_females
        description: Females examined.
      - name: share_pct
        description: Those that were berried, or maturing, in percent.
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
