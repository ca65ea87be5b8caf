models:
  - name: stocks
    description: >-
      One row a stock of the settings.
    data_tests:
      - one_row_per: {arguments: {key: "stock"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: name, data_type: varchar, description: "In English."}
      - {name: name_fr, data_type: varchar, description: "In French."}
