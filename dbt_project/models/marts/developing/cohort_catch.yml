models:
  - name: cohort_catch
    description: One row a month of a cohort's catch, in numbers (Table 9 of 80/67).
    config:
      meta:
        needs: [cohort_catches]
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "stock, region, year, month"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: region, data_type: varchar, description: "{{ doc('region') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: month, data_type: bigint, config: {meta: {unit: month of the year}}, description: "{{ doc('month') }}"}
      - {name: catch_t, data_type: double, config: {meta: {unit: t}}, description: In tonnes.}
      - {name: mean_weight_g, data_type: double, config: {meta: {unit: g}},
         description: "Mean weight of one animal, in grams."}
      - {name: catch_million, data_type: double, config: {meta: {unit: millions}}, description: In millions.}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
