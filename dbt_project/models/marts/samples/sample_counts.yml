models:
  - name: sample_counts
    description: "One row a stock and year with samples: how much was sampled (Table 8)."
    config:
      meta:
        rows_from: [int_samples__months]
        needs: [commercial_samples]
        reach: {fishery: [stock, year], survey: [year]}
        disclosure:
          public: true
          because: it counts samples and not catch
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
      - {name: n_samples, data_type: bigint, config: {meta: {unit: count}}, description: Number of usable samples.}
      - {name: samples_per_1000_t, data_type: double, config: {meta: {unit: "samples per 1,000 t"}},
         description: "Samples per 1,000 tonnes landed."}
      - {name: n_measured, data_type: double, config: {meta: {unit: count}}, description: Number of animals measured.}
      - {name: n_months, data_type: bigint, config: {meta: {unit: count}}, description: Number of months with lengths.}
      - {name: landing_t, data_type: double, config: {meta: {unit: t}}, description: "{{ doc('landing_t') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
