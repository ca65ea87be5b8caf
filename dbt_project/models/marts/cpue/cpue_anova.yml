models:
  - name: cpue_anova
    description: >-
      One row for each stock and factor of the CPUE model, with the analysis of variance of ln CPUE. Each stock also has
      a row for the residual. For a Tweedie model, the sums of squares are deviances.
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
      - {name: factor, data_type: varchar,
         description: "The source of variation: `year`, a factor listed in `cpue.factors`, or `residual`."}
      - {name: step, data_type: bigint, config: {meta: {unit: no unit}},
         description: "The order in which the factor is added to the model."}
      - {name: df, data_type: bigint, config: {meta: {unit: count}},
         description: "The degrees of freedom of the factor or of the residual."}
      - {name: sum_of_squares, data_type: double, config: {meta: {unit: (ln of the CPUE)²}},
         description: "The sequential (type I) sum of squares: the variation that the factor explains after the factors
           added before it."}
      - {name: r_squared, data_type: double, config: {meta: {unit: no unit}},
         description: "The fraction of the variance of ln CPUE that the model explains once this factor has been added
           (R²)."}
      - {name: f_value, data_type: double, config: {meta: {unit: no unit}},
         description: "The F ratio of the sequential (type I) sum of squares."}
      - {name: p_value, data_type: double, config: {meta: {unit: no unit}},
         description: "The p-value of the F test of the sequential (type I) sum of squares."}
      - {name: partial_sum_of_squares, data_type: double, config: {meta: {unit: (ln of the CPUE)²}},
         description: "The partial (type III) sum of squares: the variation that the factor explains after all the other
           factors."}
      - {name: partial_p_value, data_type: double, config: {meta: {unit: no unit}},
         description: "The p-value of the F test of the partial (type III) sum of squares."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
