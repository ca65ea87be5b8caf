models:
  - name: sample_species
    description: >-
      One row for each stock, year and species, with the species' share of the weight of the commercial samples.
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
         description: "The number of commercial samples that contain the species."}
      - {name: weight_kg, data_type: double, config: {meta: {unit: kg}},
         description: "The total weight of the species in the commercial samples, in kg."}
      - {name: share_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The weight of the species, as a percentage of the total weight of the commercial samples."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
