models:
  - name: cpue_residuals
    description: >-
      One row for each stock and group of observations, with a summary of the group's residuals from the model of ln
      CPUE.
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
            row.factor not in ('all', 'fitted', 'year', 'quarter', 'month', 'length_class', 'power_class', 'gear',
            'square', 'nafo_unit', 'latitude_deg', 'longitude_deg', 'depth_m', 'length_ft', 'power_hp')
          # The mean of a class, less the effects that are shown, would give those that are not.
          blank:
            - columns: [mean_fitted]
              when: {withheld: cpue_coefficients, same: [stock], where: "other.factor <> 'vessel_id' and row.factor <> 'fitted'"}
    data_tests:
      - is_sound: {arguments: {key: "stock, factor, level"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: factor, data_type: varchar,
         description: "How the observations are grouped: `all` (a single group), `fitted` (by decile of the fitted
           values), `year`, or a factor listed in `cpue.factors`."}
      - {name: level, data_type: varchar,
         description: "The group of observations: a level of the factor, a decile of the fitted values, or `all`."}
      - {name: position, data_type: bigint, config: {meta: {unit: no unit}},
         description: "The order of the group within its factor, for sorting."}
      - {name: n_observations, data_type: bigint, config: {meta: {unit: count}},
         description: "{{ doc('n_observations') }}"}
      - {name: mean_fitted, data_type: double, config: {meta: {unit: ln of the CPUE}},
         description: "The mean of the fitted values of ln CPUE in the group."}
      - {name: mean, data_type: double, config: {meta: {unit: ln of the CPUE}},
         description: "The mean of the group's residuals of ln CPUE. It is zero when the group is a level of one of the
           model's factors."}
      - {name: sd, data_type: double, config: {meta: {unit: ln of the CPUE}},
         description: "The standard deviation of the group's residuals of ln CPUE."}
      - {name: p05, data_type: double, config: {meta: {unit: ln of the CPUE}},
         description: "The 5th percentile of the group's residuals of ln CPUE."}
      - {name: p25, data_type: double, config: {meta: {unit: ln of the CPUE}},
         description: "The 25th percentile of the group's residuals of ln CPUE."}
      - {name: median, data_type: double, config: {meta: {unit: ln of the CPUE}},
         description: "The median of the group's residuals of ln CPUE."}
      - {name: p75, data_type: double, config: {meta: {unit: ln of the CPUE}},
         description: "The 75th percentile of the group's residuals of ln CPUE."}
      - {name: p95, data_type: double, config: {meta: {unit: ln of the CPUE}},
         description: "The 95th percentile of the group's residuals of ln CPUE."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
