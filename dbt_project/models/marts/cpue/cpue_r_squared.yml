models:
  - name: cpue_r_squared
    description: >-
      One row a stock and model of ln CPUE: the share of variance that it explains (Tables 2 and 3 of 2003/116).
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
         description: "Its factors; or `main_effects`, the model that is used; or `with_interactions`, which has every
           interaction of those."}
      - {name: position, data_type: bigint, config: {meta: {unit: no unit}}, description: Its place in the table.}
      - {name: r2, data_type: double, config: {meta: {unit: no unit}}, description: "R², from 0 to 1."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
