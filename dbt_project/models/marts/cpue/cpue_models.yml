models:
  - name: cpue_models
    description: "One row a stock: its CPUE model, or why there is none."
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
         description: Number of representative observations.}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: df_residual, data_type: bigint, config: {meta: {unit: count}}, description: Residual degrees of freedom.}
      - {name: r_squared, data_type: double, config: {meta: {unit: no unit}},
         description: Share of the variance of ln CPUE that the model explains.}
      - {name: residual_variance, data_type: double, config: {meta: {unit: (ln of the CPUE)²}},
         description: Residual variance of ln CPUE.}
      - {name: standard_levels, data_type: varchar, config: {meta: {holds_notes: true}},
         description: The levels that each year is predicted for.}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
