models:
  - name: empirical_variograms
    description: "One row a sex, year and distance class: the points that a variogram is fitted to."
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
         description: 1 for the nearest pairs of tows.}
      - {name: n_pairs, data_type: bigint, config: {meta: {unit: count}},
         description: "Pairs of tows, over the years pooled."}
      - {name: distance_km, data_type: double, config: {meta: {unit: km}}, description: "Their mean distance, in km."}
      - {name: semivariance, data_type: double, config: {meta: {unit: no unit}},
         description: "Their semivariance, as a share of each year's variance."}
      - {name: annual_n_pairs, data_type: bigint, config: {meta: {unit: count}}, description: Pairs of this year alone.}
      - {name: annual_distance_km, data_type: double, config: {meta: {unit: km}},
         description: "Their mean distance, in km."}
      - {name: annual_semivariance, data_type: double, config: {meta: {unit: no unit}},
         description: Their semivariance.}
      - {name: cutoff_kg_km2, data_type: double, config: {meta: {unit: kg/km²}},
         description: "This year's cutoff, supplied or computed, in kg/km²."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
