models:
  - name: production_parameters
    description: >-
      One row for each stock and parameter of the production model, with the parameter's posterior beside its prior.
      These figures are not official advice.
    config:
      meta:
        needs: []
        reach: {fishery: [stock]}
        disclosure:
          public: true
          because: the production model's results are public, however few vessels fished
          # The prior of K is a multiple of one year's landing.
          blank:
            - columns: [prior_median, prior_low, prior_high]
              when: {withheld: landings, same: [stock], where: "ends_with(row.parameter, '_t')"}
    data_tests:
      - is_sound: {arguments: {key: "stock, parameter"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: parameter, data_type: varchar,
         description: "The name of the parameter: `r`, `k_t`, `msy_t`, `bmsy_t`, `hmsy`, `first_depletion`,
           `process_sd`, `q` or `extra_sd`. The catchability `q` and the additional observation error `extra_sd` belong
           to the first index. Those of the second index are `q_2` and `extra_sd_2`, and so on."}
      - {name: index_name, data_type: varchar, description: "{{ doc('index_name') }}"}
      - {name: median, data_type: double, config: {meta: {unit: "that of the parameter"}},
         description: "The median of the parameter's posterior distribution."}
      - {name: low, data_type: double, config: {meta: {unit: "that of the parameter"}},
         description: "The lower bound of the parameter's posterior credible interval."}
      - {name: high, data_type: double, config: {meta: {unit: "that of the parameter"}},
         description: "The upper bound of the parameter's posterior credible interval."}
      - {name: prior_median, data_type: double, config: {meta: {unit: "that of the parameter"}},
         description: "The median of the parameter's prior distribution, if it has one."}
      - {name: prior_low, data_type: double, config: {meta: {unit: "that of the parameter"}},
         description: "The lower bound of the interval of the parameter's prior distribution."}
      - {name: prior_high, data_type: double, config: {meta: {unit: "that of the parameter"}},
         description: "The upper bound of the interval of the parameter's prior distribution."}
      - {name: variance_left_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The posterior variance of the parameter's logarithm, as a percentage of its prior variance."}
      - {name: is_from_prior, data_type: boolean,
         description: "Whether the estimate comes mostly from the prior rather than from the data. It is true if, on the
           log scale, the posterior keeps more than half of the prior's variance and the median has moved by less than
           half of the prior's standard deviation."}
      - {name: is_accepted, data_type: boolean, description: "{{ doc('is_accepted') }}"}
      - {name: reason, data_type: varchar,
         description: "The reason why the production model's fit was not accepted, or why this row has no result."}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: needs_review, data_type: boolean,
         description: "Whether this row is affected by a finding that needs review and has not been accepted."}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
