models:
  - name: empirical_variograms
    description: "One row a sex, year and distance class: the points that a variogram is fitted to."
    config:
      meta: {needs: [survey_tows, survey_catches]}
    data_tests:
      - is_sound: {arguments: {key: "sex, year, distance_class"}}
    columns:
      - {name: sex, description: "{{ doc('sex') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - name: distance_class
        description: 1 for the nearest pairs of tows.
      - name: n_pairs
        description: Pairs of tows, over the years pooled.
      - name: distance_km
        description: Their mean distance, in km.
      - name: semivariance
        description: Their semivariance, as a share of each year's variance.
      - name: annual_n_pairs
        description: Pairs of this year alone.
      - name: annual_distance_km
        description: Their mean distance, in km.
      - name: annual_semivariance
        description: Their semivariance.
      - name: cutoff_kg_km2
        description: This year's cutoff, supplied or computed, in kg/km².
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
