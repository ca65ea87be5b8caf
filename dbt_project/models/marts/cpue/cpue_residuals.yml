models:
  - name: cpue_residuals
    description: "One row a stock and group of observations: their residuals of ln CPUE."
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
          # The mean of a class, less the effects that are shown, would give those that are not.
          blank:
            - columns: [mean_fitted]
              when: {withheld: cpue_coefficients, same: [stock], where: "other.factor <> 'vessel_id' and row.factor <> 'fitted'"}
    data_tests:
      - is_sound: {arguments: {key: "stock, factor, level"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: factor, data_type: varchar,
         description: "What groups them: `all`, `fitted` (tenths of the fitted values), `year`, or a factor of the
           settings."}
      - {name: level, data_type: varchar, description: The group.}
      - {name: position, data_type: bigint, config: {meta: {unit: no unit}},
         description: The group's order within the factor.}
      - {name: n_observations, data_type: bigint, config: {meta: {unit: count}},
         description: "{{ doc('n_observations') }}"}
      - {name: mean_fitted, data_type: double, config: {meta: {unit: ln of the CPUE}},
         description: Mean fitted ln CPUE.}
      - {name: mean, data_type: double, config: {meta: {unit: ln of the CPUE}},
         description: Mean residual. It is zero within a factor's level.}
      - {name: sd, data_type: double, config: {meta: {unit: ln of the CPUE}}, description: Standard deviation.}
      - {name: p05, data_type: double, config: {meta: {unit: ln of the CPUE}}, description: 5th percentile.}
      - {name: p25, data_type: double, config: {meta: {unit: ln of the CPUE}}, description: 25th percentile.}
      - {name: median, data_type: double, config: {meta: {unit: ln of the CPUE}}, description: Median.}
      - {name: p75, data_type: double, config: {meta: {unit: ln of the CPUE}}, description: 75th percentile.}
      - {name: p95, data_type: double, config: {meta: {unit: ln of the CPUE}}, description: 95th percentile.}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
