models:
  - name: landed_bycatch
    description: >-
      One row a year and species but the target: its share of the commercial samples of all stocks (the other shrimp
      of Table 36).
    config:
      meta:
        needs: [commercial_samples]
        reach: {fishery: [year]}
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "year, species"}}
    columns:
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: n_samples, data_type: bigint, config: {meta: {unit: count}}, description: Number of samples that year.}
      - {name: share_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "Its share of their weight, in percent."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
