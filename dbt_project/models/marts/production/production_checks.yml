models:
  - name: production_checks
    description: >-
      One row a stock, check of its production model, and index.
    config:
      meta:
        needs: []
        reach: {fishery: [stock]}
        disclosure:
          public: true
          because: a model's results are public whatever the number of vessels
    data_tests:
      - is_sound: {arguments: {key: "stock, check_name, index_name"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: check_name, data_type: varchar,
         description: "`effective_draws`, `r_hat` and `pareto_k` of the sampling; `bias` and `runs`, the p-values of the
           residuals; `peels_unconverged`; `peels_outside`, their number outside the interval; Mohn's `rho_b_bmsy` and
           `rho_h_hmsy`; the hindcasts' `mase`; and the last year's probability of the critical zone under other
           assumptions: `critical_pct_without_q_prior`, `critical_pct_with_half_q` and `critical_pct_with_fitted_error`."}
      - {name: index_name, data_type: varchar, description: "{{ doc('index_name') }}"}
      - {name: value, data_type: double, config: {meta: {unit: "no unit"}},
         description: "What was measured. Null if there are too few years."}
      - {name: limit_value, data_type: double, config: {meta: {unit: "no unit"}},
         description: "The value beyond which the check fails."}
      - {name: is_passed, data_type: boolean, description: "Null for a score that decides nothing."}
      - {name: is_accepted, data_type: boolean, description: "{{ doc('is_accepted') }}"}
      - {name: reason, data_type: varchar, description: "Why the fit is refused, or the row has no result."}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: needs_review, data_type: boolean, description: "Whether a finding that needs review bears on it."}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
