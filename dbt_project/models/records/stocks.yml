models:
  - name: stocks
    description: >-
      One row for each stock in the settings, with its names.
    data_tests:
      - one_row_per: {arguments: {key: "stock"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: name, data_type: varchar, description: "The English name of the stock."}
      - {name: name_fr, data_type: varchar,
         description: "The French name of the stock or, if the settings give none, its English name."}
