models:
  - name: cpue_funnel
    description: "One row a stock and rule of representativeness: the observations left after it."
    config:
      meta:
        rows_from: [int_cpue__observations]
        needs: [logbooks]
        # Not by year: a fit looks at the whole series.
        reach: {fishery: [stock]}
        disclosure:
          public: true
          activities: [fished]
    data_tests:
      - is_sound: {arguments: {key: "stock, step"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: step, data_type: bigint, config: {meta: {unit: no unit}},
         description: The rule's order; 0 is before any.}
      - {name: rule, data_type: varchar, description: "The rule, as audit.exclusions names it."}
      - {name: n_excluded, data_type: bigint, config: {meta: {unit: count}},
         description: "Number of observations that it dropped, over all passes."}
      - {name: n_kept, data_type: bigint, config: {meta: {unit: count}},
         description: Number left after it and the rules before it.}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
