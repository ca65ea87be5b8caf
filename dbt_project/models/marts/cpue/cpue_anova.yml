models:
  - name: cpue_anova
    description: "One row a stock and factor, then one for the residual: the analysis of variance of ln CPUE."
    config:
      meta:
        needs: [logbooks]
        # Not by year: a fit looks at the whole series.
        reach: {fishery: [stock]}
        disclosure:
          public: true
          activities: [fished]
    data_tests:
      - is_sound: {arguments: {key: "stock, factor"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: factor, data_type: varchar, description: "`year`, a factor of the settings, or `residual`."}
      - {name: step, data_type: bigint, config: {meta: {unit: no unit}}, description: The order in which it is added.}
      - {name: df, data_type: bigint, config: {meta: {unit: count}}, description: Degrees of freedom.}
      - {name: sum_of_squares, data_type: double, config: {meta: {unit: (ln of the CPUE)²}},
         description: What it explains after the factors before it (type I).}
      - {name: r_squared, data_type: double, config: {meta: {unit: no unit}},
         description: Share of the variance explained once it is added.}
      - {name: f_value, data_type: double, config: {meta: {unit: no unit}},
         description: The F ratio of that sum of squares.}
      - {name: p_value, data_type: double, config: {meta: {unit: no unit}},
         description: "Its probability, were there no effect."}
      - {name: partial_sum_of_squares, data_type: double, config: {meta: {unit: (ln of the CPUE)²}},
         description: What it explains after all the others (type III).}
      - {name: partial_p_value, data_type: double, config: {meta: {unit: no unit}},
         description: "Its probability, were there no effect."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
