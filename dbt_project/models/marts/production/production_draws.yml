models:
  - name: production_draws
    description: >-
      One row for each stock, index and draw from the posterior of its production model. The draws are equally likely.
      If a model has several indices, a draw is repeated for each, and only `q` and `extra_sd` differ between the rows.
      The caveats of the fit are in `production_parameters`.
    config:
      meta:
        needs: []
        reach: {fishery: [stock]}
        disclosure:
          public: true
          because: the production model's results are public, however few vessels fished
          omit: [h_hmsy]
    data_tests:
      - is_sound: {arguments: {key: "stock, index_name, draw"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: index_name, data_type: varchar, description: The index that `q` and `extra_sd` belong to.}
      - {name: draw, data_type: bigint, config: {meta: {unit: "count"}},
         description: "The number of the draw, from 1."}
      - {name: last_year, data_type: bigint, config: {meta: {unit: "calendar year"}},
         description: "The last year of the model."}
      - {name: r, data_type: double, config: {meta: {unit: "per year"}},
         description: "The intrinsic rate of growth, per year."}
      - {name: k_t, data_type: double, config: {meta: {unit: "t"}},
         description: "The carrying capacity K, in tonnes."}
      - {name: msy_t, data_type: double, config: {meta: {unit: "t"}},
         description: "The maximum sustainable yield (MSY), in tonnes."}
      - {name: bmsy_t, data_type: double, config: {meta: {unit: "t"}},
         description: "The biomass that gives MSY, in tonnes."}
      - {name: hmsy, data_type: double, config: {meta: {unit: "per year"}},
         description: "The harvest rate that gives MSY."}
      - {name: first_depletion, data_type: double, config: {meta: {unit: "no unit"}},
         description: "The biomass of the first year, as a fraction of K."}
      - {name: process_sd, data_type: double, config: {meta: {unit: "no unit"}},
         description: "The standard deviation of the process error, on the log scale."}
      - {name: q, data_type: double, config: {meta: {unit: "that of the index per t"}},
         description: "The catchability of the index."}
      - {name: extra_sd, data_type: double, config: {meta: {unit: "no unit"}},
         description: "The additional observation error of the index. It is 0 unless it is estimated."}
      - {name: biomass_t, data_type: double, config: {meta: {unit: "t"}},
         description: "The biomass at the start of the last year, in tonnes."}
      - {name: b_bmsy, data_type: double, config: {meta: {unit: "no unit"}},
         description: "B/Bmsy at the start of the last year."}
      - {name: h_hmsy, data_type: double, config: {meta: {unit: "no unit"}},
         description: "H/Hmsy in the last year. It is not exported, since it gives that year's landings exactly."}
      - {name: is_accepted, data_type: boolean, description: "{{ doc('is_accepted') }}"}
      - {name: needs_review, data_type: boolean,
         description: "Whether this row is affected by a finding that needs review and has not been accepted."}
