models:
  - name: variograms
    description: >-
      One row a sex and year: the exponential variogram of standardized density that kriging uses (Table 16),
      with the fit beside it.
    config:
      meta: {needs: [survey_tows or variograms]}
    data_tests:
      - is_sound: {arguments: {key: "sex, year"}}
      - holds:
          name: nugget_within_sill
          arguments:
            condition: nugget between 0 and sill
    columns:
      - {name: sex, description: "{{ doc('sex') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - name: period_start
        description: First year of the data behind it.
      - name: period_end
        description: Last year of the data behind it.
      - name: nugget
        description: Semivariance at no distance, as a share of the variance.
      - name: sill
        description: Semivariance at a great distance, nugget included.
      - name: range_km
        description: "The a of exp(-h / a), in km: a third of the practical range."
      - name: origin
        description: "`supplied` or `fitted`."
      - name: fitted_nugget
        description: The fit's nugget, whether or not it is used.
      - name: fitted_sill
        description: The fit's sill.
      - name: fitted_range_km
        description: The fit's range, in km.
      - name: is_range_at_bound
        description: Whether the fit's range ran to a bound of the settings.
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
