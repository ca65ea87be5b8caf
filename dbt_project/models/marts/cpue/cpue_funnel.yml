models:
  - name: cpue_funnel
    description: >-
      One row for each stock and each rule that selects representative observations for the CPUE model, with the numbers
      of observations that the rule excludes and keeps.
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
         description: "The order in which the rule is applied. Step 0 counts the observations before any rule is
           applied."}
      - {name: rule, data_type: varchar, description: "The name of the rule, as it appears in `audit.exclusions`."}
      - {name: n_excluded, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of observations that the rule excluded, summed over all passes through the rules."}
      - {name: n_kept, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of observations that remain after this rule and the rules before it."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
