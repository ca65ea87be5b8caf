models:
  - name: cpue_steps
    description: >-
      One row a stock, step and year: the index as each factor is added. Where relative_index moves from one
      step to the next, that factor is why.
    config:
      meta:
        needs: [logbooks]
        # Not by year: a fit looks at the whole series.
        reach: {fishery: [stock]}
        disclosure:
          public: true
          activities: [fished]
          # Its mean over all years is 1, which would give a withheld year away.
          omit: [relative_index]
    data_tests:
      - is_sound: {arguments: {key: "stock, step, year"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: step, data_type: bigint, config: {meta: {unit: no unit}},
         description: "0 for the nominal CPUE of all observations; 1 for year alone, on the representative ones; then
           one a factor."}
      - {name: factor, data_type: varchar, description: "`nominal`, or the factor added."}
      - {name: cpue_kg_h, data_type: double, config: {meta: {unit: kg/h}},
         description: "The index, in kg/h. At the last step it is the standardized CPUE."}
      - {name: cpue_kg_trap, data_type: double, config: {meta: {unit: kg/trap}},
         description: "The same for a trap fishery, in kg a trap; from step 1, at the standard soak."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: relative_index, data_type: double, config: {meta: {unit: no unit}},
         description: The index over its geometric mean.}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
