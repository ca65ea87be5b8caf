models:
  - name: recruitment_fits
    description: One row a stock, recruitment model and year.
    config:
      meta: {needs: [covariates, survey_lengths or supplied_stage_abundance]}
    data_tests:
      - is_sound: {arguments: {key: "stock, model, year"}}
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: model, description: "{{ doc('recruitment_model') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - name: covariate_value
        description: The covariate, after its lag, in its own unit. Null in the model of all.
      - name: observed_million
        description: The survey's juveniles, in millions.
      - name: fitted_million
        description: The model's median, in millions.
      - name: predicted_million
        description: The same from the other years alone, in millions.
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
