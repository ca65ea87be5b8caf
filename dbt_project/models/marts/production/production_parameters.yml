models:
  - name: production_parameters
    description: >-
      One row a stock and parameter of the production model: its posterior beside its prior. It is not official advice.
    config:
      meta:
        needs: []
        reach: {fishery: [stock]}
        disclosure:
          public: true
          because: a model's results are public whatever the number of vessels
          # The prior of K is a multiple of one year's landing.
          blank:
            - columns: [prior_median, prior_low, prior_high]
              when: {withheld: landings, same: [stock], where: "ends_with(row.parameter, '_t')"}
    data_tests:
      - is_sound: {arguments: {key: "stock, parameter"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: parameter, data_type: varchar,
         description: "`r`, `k_t`, `msy_t`, `bmsy_t`, `hmsy`, `first_depletion`, `process_sd`, and the first index's `q`
           and `extra_sd`. The second's are `q_2` and `extra_sd_2`, and so on."}
      - {name: index_name, data_type: varchar, description: "{{ doc('index_name') }}"}
      - {name: median, data_type: double, config: {meta: {unit: "that of the parameter"}},
         description: "The posterior's median."}
      - {name: low, data_type: double, config: {meta: {unit: "that of the parameter"}},
         description: "The low end of its interval."}
      - {name: high, data_type: double, config: {meta: {unit: "that of the parameter"}}, description: "The high end."}
      - {name: prior_median, data_type: double, config: {meta: {unit: "that of the parameter"}},
         description: "The prior's median, if it has one."}
      - {name: prior_low, data_type: double, config: {meta: {unit: "that of the parameter"}},
         description: "The low end of its interval."}
      - {name: prior_high, data_type: double, config: {meta: {unit: "that of the parameter"}},
         description: "The high end."}
      - {name: variance_left_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The posterior variance of its logarithm, in percent of the prior's."}
      - {name: is_from_prior, data_type: boolean,
         description: "Whether the data hardly move it: over half of that variance is left, and the median moved by
           under half of the prior's SD."}
      - {name: is_accepted, data_type: boolean, description: "{{ doc('is_accepted') }}"}
      - {name: reason, data_type: varchar, description: "Why the fit is refused, or the row has no result."}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: needs_review, data_type: boolean, description: "Whether a finding that needs review bears on it."}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
