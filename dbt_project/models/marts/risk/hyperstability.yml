models:
  - name: hyperstability
    description: >-
      One row a stock and sex: the slope of ln summer NPUE on ln survey abundance, over all final years. Under 1, catch
      rates hold up as the stock falls.
    config:
      meta: {needs: [supplied_indices or commercial_lengths, supplied_indices or survey_lengths]}
    data_tests:
      - is_sound: {arguments: {key: "stock, sex"}}
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: sex, description: "{{ doc('sex') }}"}
      - name: n_years
        description: Years that have both indices, over zero.
      - name: slope
        description: By least squares.
      - name: slope_low
        description: The lower end of its interval, widened for runs of like years.
      - name: slope_high
        description: The upper end.
      - name: intercept_ln
        description: ln NPUE at an abundance of one million.
      - name: r_squared
        description: The share of the variance of ln NPUE that it explains.
      - name: reliability
        description: The share of the variance of ln abundance that is not the survey's own error.
      - {name: reason, description: "{{ doc('reason') }}"}
      - name: corrected_slope
        description: The slope over the reliability, since that error alone flattens it.
      - name: corrected_slope_low
        description: The lower end of its interval.
      - name: corrected_slope_high
        description: The upper end.
      - name: is_hyperstable
        description: Whether that whole interval is under 1.
      - {name: caveats, description: "{{ doc('caveats') }}"}
