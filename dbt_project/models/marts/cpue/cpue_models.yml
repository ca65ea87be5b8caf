models:
  - name: cpue_models
    description: "One row a stock: its CPUE model, or why there is none."
    config:
      meta: {needs: [logbooks]}
    data_tests:
      - is_sound: {arguments: {key: "stock"}}
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - name: n_observations
        description: Number of representative observations.
      - {name: n_vessels, description: "{{ doc('n_vessels') }}"}
      - name: df_residual
        description: Residual degrees of freedom.
      - name: r_squared
        description: Share of the variance of ln CPUE that the model explains.
      - name: residual_variance
        description: Residual variance of ln CPUE.
      - name: standard_levels
        description: The levels that each year is predicted for.
      - {name: reason, description: "{{ doc('reason') }}"}
      - {name: caveats, description: "{{ doc('caveats') }}"}
