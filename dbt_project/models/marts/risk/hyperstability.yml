models:
  - name: hyperstability
    description: >-
      One row a stock and sex: the slope of ln summer NPUE on ln survey abundance, over all final years. Under 1, catch
      rates hold up as the stock falls.
    config:
      meta:
        needs: [supplied_indices or commercial_lengths, supplied_indices or survey_lengths]
        # Not by year: reference means, fits and the rules' guards look at the whole series.
        reach: {fishery: [stock]}
        disclosure: {public: true, because: indices and advice are public whatever the number of vessels}
    data_tests:
      - is_sound: {arguments: {key: "stock, sex"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: n_years, data_type: bigint, config: {meta: {unit: count}},
         description: "Years that have both indices, over zero."}
      - {name: slope, data_type: double, config: {meta: {unit: no unit}}, description: By least squares.}
      - {name: slope_low, data_type: double, config: {meta: {unit: no unit}},
         description: "The lower end of its interval, widened for runs of like years."}
      - {name: slope_high, data_type: double, config: {meta: {unit: no unit}}, description: The upper end.}
      - {name: intercept_ln, data_type: double, config: {meta: {unit: natural logarithm}},
         description: ln NPUE at an abundance of one million.}
      - {name: r_squared, data_type: double, config: {meta: {unit: no unit}},
         description: The share of the variance of ln NPUE that it explains.}
      - {name: reliability, data_type: double, config: {meta: {unit: no unit}},
         description: The share of the variance of ln abundance that is not the survey's own error.}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: corrected_slope, data_type: double, config: {meta: {unit: no unit}},
         description: "The slope over the reliability, since that error alone flattens it."}
      - {name: corrected_slope_low, data_type: double, config: {meta: {unit: no unit}},
         description: The lower end of its interval.}
      - {name: corrected_slope_high, data_type: double, config: {meta: {unit: no unit}}, description: The upper end.}
      - {name: is_hyperstable, data_type: boolean, description: Whether that whole interval is under 1.}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
