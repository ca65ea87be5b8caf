models:
  - name: hyperstability
    description: >-
      One row for each stock and sex, with the slope of ln summer NPUE on ln survey abundance over all final years. A
      slope below 1 indicates hyperstability: catch rates fall more slowly than the stock does.
    config:
      meta:
        needs: [supplied_indices or commercial_lengths, supplied_indices or survey_lengths]
        # Not by year: reference means, fits and the rules' guards look at the whole series.
        reach: {fishery: [stock]}
        disclosure: {public: true, because: "the indices and the advice are public, however few vessels fished"}
    data_tests:
      - is_sound: {arguments: {key: "stock, sex"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: n_years, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of years in which both the summer NPUE and the survey abundance are greater than
           zero."}
      - {name: slope, data_type: double, config: {meta: {unit: no unit}},
         description: "The least-squares slope of ln summer NPUE on ln survey abundance."}
      - {name: slope_low, data_type: double, config: {meta: {unit: no unit}},
         description: "The lower bound of the confidence interval of the slope. The interval is widened to allow for
           autocorrelation between years."}
      - {name: slope_high, data_type: double, config: {meta: {unit: no unit}},
         description: "The upper bound of the confidence interval of the slope."}
      - {name: intercept_ln, data_type: double, config: {meta: {unit: natural logarithm}},
         description: "The intercept of the regression: ln NPUE at a survey abundance of one million animals."}
      - {name: r_squared, data_type: double, config: {meta: {unit: no unit}},
         description: "The fraction of the variance of ln NPUE that the regression explains (R²)."}
      - {name: reliability, data_type: double, config: {meta: {unit: no unit}},
         description: "The fraction of the variance of ln survey abundance that is not due to the survey's sampling
           error."}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: corrected_slope, data_type: double, config: {meta: {unit: no unit}},
         description: "The slope divided by the reliability. This corrects for the survey's sampling error, which would
           flatten the slope even without hyperstability."}
      - {name: corrected_slope_low, data_type: double, config: {meta: {unit: no unit}},
         description: "The lower bound of the confidence interval of the corrected slope."}
      - {name: corrected_slope_high, data_type: double, config: {meta: {unit: no unit}},
         description: "The upper bound of the confidence interval of the corrected slope."}
      - {name: is_hyperstable, data_type: boolean,
         description: "Whether the whole confidence interval of the corrected slope is below 1."}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
