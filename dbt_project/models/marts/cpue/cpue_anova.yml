models:
  - name: cpue_anova
    description: "One row a stock and factor, then one for the residual: the analysis of variance of ln CPUE."
    config:
      meta: {needs: [logbooks]}
    data_tests:
      - is_sound: {arguments: {key: "stock, factor"}}
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - name: factor
        description: "`year`, a factor of the settings, or `residual`."
      - name: step
        description: The order in which it is added.
      - name: df
        description: Degrees of freedom.
      - name: sum_of_squares
        description: What it explains after the factors before it (type I).
      - name: r_squared
        description: Share of the variance explained once it is added.
      - name: f_value
        description: The F ratio of that sum of squares.
      - name: p_value
        description: Its probability, were there no effect.
      - name: partial_sum_of_squares
        description: What it explains after all the others (type III).
      - name: partial_p_value
        description: Its probability, were there no effect.
      - {name: n_vessels, description: "{{ doc('n_vessels') }}"}
