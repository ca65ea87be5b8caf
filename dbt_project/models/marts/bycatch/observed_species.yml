models:
  - name: observed_species
    description: "One row a species, the target too: what all observed tows caught, not raised (as Table 33)."
    config:
      meta:
        needs: [observer_tows, observer_catches]
        disclosure:
          public: true
          activities: [observed_anywhere]
    data_tests:
      - is_sound: {arguments: {key: "species"}}
    columns:
      - {name: rank, data_type: bigint, config: {meta: {unit: no unit}}, description: By occurrence.}
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: n_tows, data_type: bigint, config: {meta: {unit: count}}, description: Number of tows that caught it.}
      - {name: occurrence_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "{{ doc('occurrence_pct') }}"}
      - {name: catch_kg, data_type: double, config: {meta: {unit: kg}}, description: "Its weight in them, in kg."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
