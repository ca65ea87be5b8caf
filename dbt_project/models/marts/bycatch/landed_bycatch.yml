models:
  - name: landed_bycatch
    description: >-
      One row for each year and non-target species, with the species' share of the weight of the commercial samples
      from all stocks. The table corresponds to the other shrimp species in Table 36 of DFO Research Document
      2022/027.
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
      - {name: n_samples, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of commercial samples from all stocks in the year."}
      - {name: share_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The weight of the species as a percentage of the total weight of the year's commercial
           samples."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
