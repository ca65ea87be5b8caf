models:
  - name: observed_species
    description: >-
      One row for each species, including the target, with its occurrence and catch in all observed tows. The catches
      are not raised to the whole fleet. The table is similar to Table 33 of DFO Research Document 2022/027.
    config:
      meta:
        needs: [observer_tows, observer_catches]
        disclosure:
          public: true
          activities: [observed_anywhere]
    data_tests:
      - is_sound: {arguments: {key: "species"}}
    columns:
      - {name: rank, data_type: bigint, config: {meta: {unit: no unit}},
         description: "The rank of the species by the number of observed tows that caught it. The most frequent
           species has rank 1."}
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: n_tows, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of observed tows that caught the species."}
      - {name: occurrence_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "{{ doc('occurrence_pct') }}"}
      - {name: catch_kg, data_type: double, config: {meta: {unit: kg}},
         description: "The total weight of the species in all observed tows, in kg."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
