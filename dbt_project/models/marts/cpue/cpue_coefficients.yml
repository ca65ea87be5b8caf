models:
  - name: cpue_coefficients
    description: >-
      One row for each stock, factor and level of the CPUE model, with the level's effect on ln CPUE relative to the
      standard level. Year effects are relative to the year with the most observations. If `vessel_id` is a factor,
      vessel effects are relative to the average vessel.
    config:
      meta:
        needs: [logbooks]
        # Not by year: a fit looks at the whole series.
        reach: {fishery: [stock]}
        disclosure:
          public: true
          totals_by: stock, factor
          activities: [fished]
          # The levels of `vessel_id` are identifiers, which stay private even if `privacy.min_vessels` is 1. Those of
          # a workspace's own factor may be too.
          withhold_if: >-
            row.factor not in ('intercept', 'year', 'quarter', 'month', 'length_class', 'power_class', 'gear',
            'square', 'nafo_unit', 'latitude_deg', 'longitude_deg', 'depth_m', 'length_ft', 'power_hp')
    data_tests:
      - is_sound: {arguments: {key: "stock, factor, level"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: factor, data_type: varchar,
         description: "The term of the model: `intercept`, `year`, or a factor listed in `cpue.factors`."}
      - {name: level, data_type: varchar,
         description: "The level of the factor, such as a year, a month or a class of vessel."}
      - {name: position, data_type: bigint, config: {meta: {unit: no unit}},
         description: "The order of the row among the stock's rows, for sorting."}
      - {name: n_observations, data_type: bigint, config: {meta: {unit: count}},
         description: "{{ doc('n_observations') }}"}
      - {name: estimate, data_type: double, config: {meta: {unit: ln of the CPUE}},
         description: "The level's effect on ln CPUE. It is 0 for the level against which the others are measured. Null
           if the effect is confounded with another."}
      - {name: se, data_type: double, config: {meta: {unit: ln of the CPUE}},
         description: "The standard error of the level's effect on ln CPUE."}
      - {name: p_value, data_type: double, config: {meta: {unit: no unit}},
         description: "The two-sided p-value of the test that the level's effect is zero."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
