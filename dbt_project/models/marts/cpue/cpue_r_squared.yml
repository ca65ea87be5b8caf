models:
  - name: cpue_r_squared
    description: >-
      One row a stock and model of ln CPUE: the share of variance that it explains (Tables 2 and 3 of 2003/116).
    config:
      meta: {needs: [logbooks]}
    data_tests:
      - is_sound: {arguments: {key: "stock, model"}}
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - name: model
        description: >-
          Its factors; or `main_effects`, the model that is used; or `with_interactions`, which has every interaction
          of those.
      - name: position
        description: Its place in the table.
      - name: r2
        description: R², from 0 to 1.
      - {name: n_vessels, description: "{{ doc('n_vessels') }}"}
