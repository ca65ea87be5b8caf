models:
  - name: production_checks
    description: >-
      One row for each stock, diagnostic check of its production model and (where the check applies to one) abundance
      index, with the check's value and whether it passed.
    config:
      meta:
        needs: []
        reach: {fishery: [stock]}
        disclosure:
          public: true
          because: the production model's results are public, however few vessels fished
    data_tests:
      - is_sound: {arguments: {key: "stock, check_name, index_name"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: check_name, data_type: varchar,
         description: "The name of the diagnostic. `effective_draws`, `r_hat` and `pareto_k` measure the convergence of
           the sampler. `bias` and `runs` are the p-values of tests of the residuals. `peels_unconverged` counts the
           retrospective peels that did not converge, and `peels_outside` those whose last B/Bmsy is outside the full
           fit's interval. `rho_b_bmsy` and `rho_h_hmsy` are Mohn's rho. `mase` is the mean absolute scaled error of the
           hindcasts. `critical_pct_without_q_prior`, `critical_pct_with_half_q` and `critical_pct_with_fitted_error`
           are the last year's probability of the critical zone in three sensitivity analyses."}
      - {name: index_name, data_type: varchar, description: "{{ doc('index_name') }}"}
      - {name: value, data_type: double, config: {meta: {unit: "no unit"}},
         description: "The value of the diagnostic. Null if it could not be computed, for example because there are too
           few years."}
      - {name: limit_value, data_type: double, config: {meta: {unit: "no unit"}},
         description: "The threshold beyond which the check fails."}
      - {name: is_passed, data_type: boolean,
         description: "Whether the check passed. Null if the diagnostic is only reported for information, or could not
           be computed."}
      - {name: is_accepted, data_type: boolean, description: "{{ doc('is_accepted') }}"}
      - {name: reason, data_type: varchar,
         description: "The reason why the production model's fit was not accepted, or why this row has no result."}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: needs_review, data_type: boolean,
         description: "Whether this row is affected by a finding that needs review and has not been accepted."}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
