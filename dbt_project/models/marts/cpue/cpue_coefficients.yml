models:
  - name: cpue_coefficients
    description: >-
      One row a stock, factor and level: its effect on ln CPUE, against the standard level (for year, the
      commonest).
    config:
      meta: {needs: [logbooks]}
    data_tests:
      - is_sound: {arguments: {key: "stock, factor, level"}}
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - name: factor
        description: "`intercept`, `year`, or a factor of the settings."
      - name: level
        description: The level.
      - name: position
        description: The row's order within the stock.
      - {name: n_observations, description: "{{ doc('n_observations') }}"}
      - name: estimate
        description: The effect on ln CPUE; 0 for the level that others are measured against. Null if it is confounded.
      - name: se
        description: Its standard error.
      - name: p_value
        description: Two-sided probability of so large an effect, were there none.
      - {name: n_vessels, description: "{{ doc('n_vessels') }}"}
