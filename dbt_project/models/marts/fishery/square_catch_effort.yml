models:
  - name: square_catch_effort
    description: >-
      One row a stock, year and square: catch and effort, raised to the landing. Observations with no position
      or known square are in a row with no edges.
    config:
      meta: {needs: [logbooks]}
    data_tests:
      - is_sound: {arguments: {key: "stock, year, south_deg, west_deg"}}
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - {name: south_deg, description: "{{ doc('south_deg') }}"}
      - {name: west_deg, description: "{{ doc('west_deg') }}"}
      - {name: square_minutes, description: "{{ doc('square_minutes') }}"}
      - name: catch_t
        description: Tonnes caught.
      - name: effort_h
        description: Hours fished.
      - name: cpue_kg_h
        description: Catch over effort, in kg/h.
      - {name: n_observations, description: "{{ doc('n_observations') }}"}
      - {name: n_vessels, description: "{{ doc('n_vessels') }}"}
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
