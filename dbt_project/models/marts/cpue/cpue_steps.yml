models:
  - name: cpue_steps
    description: >-
      One row a stock, step and year: the index as each factor is added. Where relative_index moves from one
      step to the next, that factor is why.
    config:
      meta: {needs: [logbooks]}
    data_tests:
      - is_sound: {arguments: {key: "stock, step, year"}}
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - name: step
        description: >-
          0 for the nominal CPUE of all observations; 1 for year alone, on the representative ones; then one a
          factor.
      - name: factor
        description: "`nominal`, or the factor added."
      - name: cpue_kg_h
        description: The index, in kg/h. At the last step it is the standardized CPUE.
      - name: cpue_kg_trap
        description: The same for a trap fishery, in kg a trap; from step 1, at the standard soak.
      - {name: n_vessels, description: "{{ doc('n_vessels') }}"}
      - name: relative_index
        description: The index over its geometric mean.
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
