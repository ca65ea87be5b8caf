models:
  - name: recruitment_models
    description: >-
      One row a stock and model: how well an additive model of ln juvenile abundance predicts a year that it has not
      seen.
    config:
      meta:
        needs: [covariates, survey_lengths or supplied_stage_abundance]
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "stock, model"}}
      - holds:
          name: skill_or_reason
          arguments:
            condition: (skill is null) = (reason is not null)
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: model, data_type: varchar, description: "{{ doc('recruitment_model') }}"}
      - {name: n_years, data_type: bigint, config: {meta: {unit: count}},
         description: "Years with juveniles, over zero, in the core area and with each covariate."}
      - {name: effective_df, data_type: double, config: {meta: {unit: no unit}},
         description: "The fit's effective degrees of freedom, the intercept included."}
      - {name: r_squared, data_type: double, config: {meta: {unit: no unit}},
         description: The share of the variance that the fit explains. It flatters the model.}
      - {name: rmse_ln, data_type: double, config: {meta: {unit: natural logarithm}},
         description: "The root mean squared error of ln abundance, each year predicted from the others."}
      - {name: mean_rmse_ln, data_type: double, config: {meta: {unit: natural logarithm}},
         description: The same for the mean of the other years.}
      - {name: skill, data_type: double, config: {meta: {unit: no unit}},
         description: "1 less the ratio of their squares. Over 0, the model predicts better than the mean."}
      - {name: p_value, data_type: double, config: {meta: {unit: no unit}},
         description: Of the one-sided paired test that its squared errors are the smaller.}
      - {name: has_skill, data_type: boolean,
         description: "Whether that is under 0.05. With many covariates, one may pass by chance."}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
