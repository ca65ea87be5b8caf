models:
  - name: recruitment_fits
    description: One row a stock, recruitment model and year.
    config:
      meta:
        needs: [covariates, survey_lengths or supplied_stage_abundance]
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "stock, model, year"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: model, data_type: varchar, description: "{{ doc('recruitment_model') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: covariate_value, data_type: double, config: {meta: {unit: that of the covariate}},
         description: "The covariate, after its lag, in its own unit. Null in the model of all."}
      - {name: observed_million, data_type: double, config: {meta: {unit: millions}},
         description: "The survey's juveniles, in millions."}
      - {name: fitted_million, data_type: double, config: {meta: {unit: millions}},
         description: "The model's median, in millions."}
      - {name: predicted_million, data_type: double, config: {meta: {unit: millions}},
         description: "The same from the other years alone, in millions."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
