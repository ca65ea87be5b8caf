models:
  - name: sample_counts
    description: "One row a stock and year with samples: how much was sampled (Table 8)."
    config:
      meta: {needs: [commercial_samples]}
    data_tests:
      - is_sound: {arguments: {key: "stock, year"}}
      - holds:
          name: sampling_rate_is_samples_over_landing
          arguments:
            condition: abs(samples_per_1000_t * landing_t - 1000 * n_samples) <= 1e-9 * (1000 * n_samples)
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - name: n_samples
        description: Number of usable samples.
      - name: samples_per_1000_t
        description: Samples per 1,000 tonnes landed.
      - name: n_measured
        description: Number of animals measured.
      - name: n_months
        description: Number of months with lengths.
      - {name: landing_t, description: "{{ doc('landing_t') }}"}
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
