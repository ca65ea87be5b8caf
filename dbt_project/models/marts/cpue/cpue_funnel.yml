models:
  - name: cpue_funnel
    description: "One row a stock and rule of representativeness: the observations left after it."
    config:
      meta: {needs: [logbooks]}
    data_tests:
      - is_sound: {arguments: {key: "stock, step"}}
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - name: step
        description: The rule's order; 0 is before any.
      - name: rule
        description: The rule, as audit.exclusions names it.
      - name: n_excluded
        description: Number of observations that it dropped, over all passes.
      - name: n_kept
        description: Number left after it and the rules before it.
      - {name: n_vessels, description: "{{ doc('n_vessels') }}"}
