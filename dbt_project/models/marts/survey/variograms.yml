models:
  - name: variograms
    description: >-
      One row a sex and year: the variogram of standardized density that kriging uses (Table 16),
      with the fit beside it.
    config:
      meta:
        needs: [survey_tows or variograms]
        reach: {fishery: [stock, year], survey: [year]}
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "sex, year"}}
      - holds:
          name: nugget_within_sill
          arguments:
            condition: nugget between 0 and sill
    columns:
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: period_start, data_type: bigint, config: {meta: {unit: calendar year}},
         description: First year of the data behind it.}
      - {name: period_end, data_type: bigint, config: {meta: {unit: calendar year}},
         description: Last year of the data behind it.}
      - {name: nugget, data_type: double, config: {meta: {unit: no unit}},
         description: "Semivariance at no distance, as a share of the variance."}
      - {name: sill, data_type: double, config: {meta: {unit: no unit}},
         description: "Semivariance at a great distance, nugget included."}
      - {name: range_km, data_type: double, config: {meta: {unit: km}},
         description: "The a of exp(-h / a), in km: a third of the practical range. Or a spherical model's range."}
      - {name: origin, data_type: varchar, description: "`supplied` or `fitted`."}
      - {name: fitted_nugget, data_type: double, config: {meta: {unit: no unit}},
         description: "The fit's nugget, whether or not it is used."}
      - {name: fitted_sill, data_type: double, config: {meta: {unit: no unit}}, description: The fit's sill.}
      - {name: fitted_range_km, data_type: double, config: {meta: {unit: km}}, description: "The fit's range, in km."}
      - {name: is_range_at_bound, data_type: boolean,
         description: Whether the fit's range ran to a bound of the settings.}
      - {name: model, data_type: varchar, description: "`exponential` or `spherical`."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
