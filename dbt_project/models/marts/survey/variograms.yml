models:
  - name: variograms
    description: >-
      One row for each sex and year, with the parameters of the variogram of standardized density that is used for
      kriging. The fitted parameters are also given, even when a supplied variogram is used instead. The table
      corresponds to Table 16 of DFO Research Document 2022/027.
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
         description: "The first year of the survey data on which the variogram is based."}
      - {name: period_end, data_type: bigint, config: {meta: {unit: calendar year}},
         description: "The last year of the survey data on which the variogram is based."}
      - {name: nugget, data_type: double, config: {meta: {unit: no unit}},
         description: "The nugget of the variogram used for kriging: the semivariance as distance approaches zero, as
           a proportion of the variance of density."}
      - {name: sill, data_type: double, config: {meta: {unit: no unit}},
         description: "The sill of the variogram used for kriging: the semivariance at large distances, including the
           nugget."}
      - {name: range_km, data_type: double, config: {meta: {unit: km}},
         description: "The range parameter of the variogram used for kriging, in km. In an exponential model it is the
           a in exp(-h / a), which is a third of the practical range. In a spherical model it is the distance at which
           the sill is reached."}
      - {name: origin, data_type: varchar,
         description: "Whether the variogram used for kriging was `supplied` by the user or `fitted` to the survey's
           tows."}
      - {name: fitted_nugget, data_type: double, config: {meta: {unit: no unit}},
         description: "The nugget of the fitted variogram, whether or not that variogram is used for kriging."}
      - {name: fitted_sill, data_type: double, config: {meta: {unit: no unit}},
         description: "The sill of the fitted variogram, whether or not that variogram is used for kriging."}
      - {name: fitted_range_km, data_type: double, config: {meta: {unit: km}},
         description: "The range parameter of the fitted variogram, in km, whether or not that variogram is used for
           kriging."}
      - {name: is_range_at_bound, data_type: boolean,
         description: "Whether the range of the fitted variogram is at the minimum or the maximum that the settings
           allow."}
      - {name: model, data_type: varchar, description: "The form of the variogram model: `exponential` or `spherical`."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
