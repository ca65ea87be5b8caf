models:
  - name: cpue_r_squared
    description: >-
      One row for each stock and candidate model of ln CPUE, with the fraction of the variance that the model explains
      (Tables 2 and 3 of Research Document 2003/116).
    config:
      meta:
        needs: [logbooks]
        disclosure:
          public: true
          activities: [fished]
    data_tests:
      - is_sound: {arguments: {key: "stock, model"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: model, data_type: varchar,
         description: "The factors in the model, joined by `+`. `main_effects` is the model that is used for the
           standardized CPUE, and `with_interactions` is that model with every interaction of its factors."}
      - {name: position, data_type: bigint, config: {meta: {unit: no unit}},
         description: "The order of the row among the stock's rows, for sorting."}
      - {name: r2, data_type: double, config: {meta: {unit: no unit}},
         description: "The fraction of the variance of ln CPUE that the model explains (R²), from 0 to 1."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
