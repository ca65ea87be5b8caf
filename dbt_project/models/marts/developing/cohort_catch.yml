models:
  - name: cohort_catch
    description: One row a month of a cohort's catch, in numbers (Table 9 of 80/67).
    config:
      meta: {needs: [cohort_catches]}
    data_tests:
      - is_sound: {arguments: {key: "stock, region, year, month"}}
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: region, description: "{{ doc('region') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - {name: month, description: "{{ doc('month') }}"}
      - name: catch_t
        description: In tonnes.
      - name: mean_weight_g
        description: Mean weight of one animal, in grams.
      - name: catch_million
        description: In millions.
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
