models:
  - name: recruitment_fits
    description: >-
      One row for each stock, recruitment model and year, with the observed, fitted and cross-validated abundance of
      juveniles.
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
         description: "The value of the model's covariate after its lag is applied, in the covariate's own unit. Null
           for the model that uses all covariates."}
      - {name: observed_million, data_type: double, config: {meta: {unit: millions}},
         description: "The abundance of juveniles estimated by the survey, in millions."}
      - {name: fitted_million, data_type: double, config: {meta: {unit: millions}},
         description: "The median abundance of juveniles fitted by the recruitment model, in millions."}
      - {name: predicted_million, data_type: double, config: {meta: {unit: millions}},
         description: "The median abundance of juveniles that the recruitment model predicts when it is fitted without
           the row's year, in millions."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
