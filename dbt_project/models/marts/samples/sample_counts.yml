models:
  - name: sample_counts
    description: >-
      One row for each stock and year that has commercial samples, with the numbers of samples taken and animals
      measured (Table 8).
    config:
      meta:
        rows_from: [int_samples__months]
        needs: [commercial_samples]
        reach: {fishery: [stock, year], survey: [year]}
        disclosure:
          public: true
          because: it reports the number of samples, and not any vessel's catch
          blank:
            - {columns: [landing_t, samples_per_1000_t], when: {withheld: landings, same: [stock, year]}}
    data_tests:
      - is_sound: {arguments: {key: "stock, year"}}
      - holds:
          name: sampling_rate_is_samples_over_landing
          arguments:
            condition: abs(samples_per_1000_t * landing_t - 1000 * n_samples) <= 1e-9 * (1000 * n_samples)
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: n_samples, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of usable commercial samples."}
      - {name: samples_per_1000_t, data_type: double, config: {meta: {unit: "samples per 1,000 t"}},
         description: "The number of commercial samples per 1,000 tonnes landed."}
      - {name: n_measured, data_type: double, config: {meta: {unit: count}},
         description: "The number of animals measured in the commercial samples."}
      - {name: n_months, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of months in which lengths were measured."}
      - {name: landing_t, data_type: double, config: {meta: {unit: t}}, description: "{{ doc('landing_t') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
