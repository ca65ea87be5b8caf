models:
  - name: sample_species
    description: "One row a stock, year and species: its share of the commercial samples' weight."
    config:
      meta:
        needs: [commercial_samples]
        reach: {fishery: [stock, year], survey: [year]}
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "stock, year, species"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: n_samples, data_type: bigint, config: {meta: {unit: count}},
         description: Number of samples that hold it.}
      - {name: weight_kg, data_type: double, config: {meta: {unit: kg}}, description: "Its weight in them, in kg."}
      - {name: share_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "Its share of the weight of all samples, in percent."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
