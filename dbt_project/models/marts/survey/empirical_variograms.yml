models:
  - name: empirical_variograms
    description: >-
      One row for each sex, year and distance class, with the empirical semivariance to which the variogram model is
      fitted.
    config:
      meta:
        needs: [survey_tows, survey_catches]
        reach: {fishery: [stock, year], survey: [year]}
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "sex, year, distance_class"}}
    columns:
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: distance_class, data_type: bigint, config: {meta: {unit: no unit}},
         description: "The number of the distance class, starting from 1 for the pairs of tows that are closest
           together."}
      - {name: n_pairs, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of pairs of tows in the distance class, over the years that are pooled for the
           variogram."}
      - {name: distance_km, data_type: double, config: {meta: {unit: km}},
         description: "The mean distance between the two tows of a pair in the distance class, over the pooled years,
           in km."}
      - {name: semivariance, data_type: double, config: {meta: {unit: no unit}},
         description: "The semivariance of density in the distance class, averaged over the pooled years. Each year's
           semivariance is first divided by the variance of that year's densities."}
      - {name: annual_n_pairs, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of pairs of tows in the distance class in the row's year alone."}
      - {name: annual_distance_km, data_type: double, config: {meta: {unit: km}},
         description: "The mean distance between the two tows of a pair in the distance class, in the row's year
           alone, in km."}
      - {name: annual_semivariance, data_type: double, config: {meta: {unit: no unit}},
         description: "The semivariance of density in the distance class in the row's year alone, divided by the
           variance of that year's densities."}
      - {name: cutoff_kg_km2, data_type: double, config: {meta: {unit: kg/km²}},
         description: "The density above which a tow is left out of the year's variogram, in kg/km². The cutoff is
           either supplied or computed."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
