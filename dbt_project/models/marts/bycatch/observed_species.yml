models:
  - name: observed_species
    description: "One row a species, the target too: what all observed tows caught, not raised (as Table 33)."
    config:
      meta: {needs: [observer_tows, observer_catches]}
    data_tests:
      - is_sound: {arguments: {key: "species"}}
    columns:
      - name: rank
        description: By occurrence.
      - {name: species, description: "{{ doc('species') }}"}
      - name: n_tows
        description: Number of tows that caught it.
      - {name: occurrence_pct, description: "{{ doc('occurrence_pct') }}"}
      - name: catch_kg
        description: Its weight in them, in kg.
      - {name: n_vessels, description: "{{ doc('n_vessels') }}"}
