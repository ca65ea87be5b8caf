models:
  - name: cpue_residuals
    description: "One row a stock and group of observations: their residuals of ln CPUE."
    config:
      meta: {needs: [logbooks]}
    data_tests:
      - is_sound: {arguments: {key: "stock, factor, level"}}
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - name: factor
        description: >-
          What groups them: `all`, `fitted` (tenths of the fitted values), `year`, or a factor of the
          settings.
      - name: level
        description: The group.
      - name: position
        description: The group's order within the factor.
      - {name: n_observations, description: "{{ doc('n_observations') }}"}
      - name: mean_fitted
        description: Mean fitted ln CPUE.
      - name: mean
        description: Mean residual. It is zero within a factor's level.
      - name: sd
        description: Standard deviation.
      - name: p05
        description: 5th percentile.
      - name: p25
        description: 25th percentile.
      - name: median
        description: Median.
      - name: p75
        description: 75th percentile.
      - name: p95
        description: 95th percentile.
      - {name: n_vessels, description: "{{ doc('n_vessels') }}"}
