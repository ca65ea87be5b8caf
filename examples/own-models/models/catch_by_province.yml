models:
  - name: catch_by_province
    description: One row a year and the province of the licence.
    config:
      meta:
        disclosure: {public: true, totals_by: year}
    columns:
      - name: province
        description: Where the licence's holder lives.
        data_tests: [not_null]
      - name: catch_t
        description: Dockside weight, in tonnes.
