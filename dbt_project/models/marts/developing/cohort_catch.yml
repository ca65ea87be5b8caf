models:
  - name: cohort_catch
    description: >-
      One row for each stock or region, year and month, with the commercial catch of a cohort in weight and in
      numbers. The table corresponds to Table 9 of CAFSAC Research Document 80/67.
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
      - {name: catch_t, data_type: double, config: {meta: {unit: t}},
         description: "The commercial catch of the cohort in the month, in tonnes."}
      - {name: mean_weight_g, data_type: double, config: {meta: {unit: g}},
         description: "The mean weight of one animal in the month's catch of the cohort, in grams."}
      - {name: catch_million, data_type: double, config: {meta: {unit: millions}},
         description: "The commercial catch of the cohort in the month, in millions of animals."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
