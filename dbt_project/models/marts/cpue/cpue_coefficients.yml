models:
  - name: cpue_coefficients
    description: >-
      One row a stock, factor and level: its effect on ln CPUE, against the standard level (for year, the
      commonest; with `vessel_id` as a factor, the average vessel).
    config:
      meta:
        needs: [logbooks]
        # Not by year: a fit looks at the whole series.
        reach: {fishery: [stock]}
        disclosure:
          public: true
          totals_by: stock, factor
          activities: [fished]
          # These levels are identifiers, which stay private even if `privacy.min_vessels` is 1.
          withhold_if: row.factor = 'vessel_id'
    data_tests:
      - is_sound: {arguments: {key: "stock, factor, level"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: factor, data_type: varchar, description: "`intercept`, `year`, or a factor of the settings."}
      - {name: level, data_type: varchar, description: The level.}
      - {name: position, data_type: bigint, config: {meta: {unit: no unit}},
         description: The row's order within the stock.}
      - {name: n_observations, data_type: bigint, config: {meta: {unit: count}},
         description: "{{ doc('n_observations') }}"}
      - {name: estimate, data_type: double, config: {meta: {unit: ln of the CPUE}},
         description: The effect on ln CPUE; 0 for the level that others are measured against. Null if it is
           confounded.}
      - {name: se, data_type: double, config: {meta: {unit: ln of the CPUE}}, description: Its standard error.}
      - {name: p_value, data_type: double, config: {meta: {unit: no unit}},
         description: "Two-sided probability of so large an effect, were there none."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
