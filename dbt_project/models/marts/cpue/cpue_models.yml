models:
  - name: cpue_models
    description: >-
      One row for each stock, with a summary of the fit of its CPUE model, or the reason why no model was fitted.
    config:
      meta:
        needs: [logbooks]
        # Not by year: a fit looks at the whole series.
        reach: {fishery: [stock]}
        disclosure:
          public: true
          activities: [fished]
    data_tests:
      - is_sound: {arguments: {key: "stock"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: n_observations, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of logbook observations that pass the rules of representativeness and are used in the
           CPUE model."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: df_residual, data_type: bigint, config: {meta: {unit: count}},
         description: "The residual degrees of freedom of the CPUE model."}
      - {name: r_squared, data_type: double, config: {meta: {unit: no unit}},
         description: "The fraction of the variance of ln CPUE that the model explains (R²), or of the deviance of a
           Tweedie model."}
      - {name: residual_variance, data_type: double, config: {meta: {unit: (ln of the CPUE)²}},
         description: "The residual variance of ln CPUE, or Pearson's estimate of the dispersion of a Tweedie model."}
      - {name: standard_levels, data_type: varchar, config: {meta: {holds_notes: true}},
         description: "The standard level of each factor, such as the month and class of vessel, at which each year's
           CPUE is predicted."}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: family, data_type: varchar,
         description: "The kind of model: `lognormal` or `tweedie`."}
      - {name: tweedie_power, data_type: double, config: {meta: {unit: no unit}},
         description: "The power of a Tweedie model, as it was set or estimated."}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
