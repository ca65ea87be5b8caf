models:
  - name: bycatch_squares
    description: One row a year, species seen that year, and square with observed tows.
    config:
      meta: {needs: [observer_tows, observer_catches]}
    data_tests:
      - is_sound: {arguments: {key: "year, species, south_deg, west_deg"}}
    columns:
      - {name: year, description: "{{ doc('year') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: south_deg, description: "{{ doc('south_deg') }}"}
      - {name: west_deg, description: "{{ doc('west_deg') }}"}
      - {name: square_minutes, description: "{{ doc('square_minutes') }}"}
      - name: catch_kg_tow
        description: Mean catch of all of the square's tows, in kg.
      - name: n_tows
        description: Number of those tows.
      - {name: n_vessels, description: "{{ doc('n_vessels') }}"}
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
