models:
  - name: recruitment_models
    description: >-
      One row for each stock and recruitment model, with the model's fit and its skill in leave-one-out
      cross-validation. Each model is an additive model of ln juvenile abundance, and each year is predicted from a
      fit to the other years.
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
         description: "The number of years available to the model. A year needs a juvenile abundance above zero in the
           core area, and a value of each of the model's covariates."}
      - {name: effective_df, data_type: double, config: {meta: {unit: no unit}},
         description: "The effective degrees of freedom of the fitted model, including the intercept."}
      - {name: r_squared, data_type: double, config: {meta: {unit: no unit}},
         description: "The proportion of the variance of ln juvenile abundance that the fitted model explains (R²). It
           overstates how well the model predicts."}
      - {name: rmse_ln, data_type: double, config: {meta: {unit: natural logarithm}},
         description: "The model's root mean squared error in ln juvenile abundance, when each year is predicted from
           the other years."}
      - {name: mean_rmse_ln, data_type: double, config: {meta: {unit: natural logarithm}},
         description: "The root mean squared error in ln juvenile abundance when each year is predicted by the mean of
           the other years. It is the baseline against which the model is compared."}
      - {name: skill, data_type: double, config: {meta: {unit: no unit}},
         description: "The model's cross-validation skill, 1 - (`rmse_ln` / `mean_rmse_ln`)². A value above 0 means
           that the model predicts better than the mean of the other years."}
      - {name: p_value, data_type: double, config: {meta: {unit: no unit}},
         description: "The p-value of a one-sided paired t-test of whether the model's squared prediction errors are
           smaller than those from predicting each year by the mean of the other years."}
      - {name: has_skill, data_type: boolean,
         description: "Whether the model predicts significantly better than the mean of the other years (`p_value` is
           below 0.05). If many covariates are tried, one may pass this test by chance."}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
