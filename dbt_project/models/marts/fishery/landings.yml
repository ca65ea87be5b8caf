models:
  - name: landings
    description: "One row a stock and year: what was landed, and the TAC (Table 3)."
    config:
      meta: {needs: [official_landings]}
    data_tests:
      - one_row_per: {arguments: {key: "stock, year"}}
      - all_finite
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - name: landing_t
        description: Tonnes landed. Null if unknown.
      - name: tac_t
        description: The TAC in force, in tonnes. Null if there was none, or it is unknown.
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
