models:
  - name: landed_bycatch
    description: >-
      One row a year and species but the target: its share of the commercial samples of all stocks (the other shrimp
      of Table 36).
    config:
      meta: {needs: [commercial_samples]}
    data_tests:
      - is_sound: {arguments: {key: "year, species"}}
    columns:
      - {name: year, description: "{{ doc('year') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - name: n_samples
        description: Number of samples that year.
      - name: share_pct
        description: Its share of their weight, in percent.
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
