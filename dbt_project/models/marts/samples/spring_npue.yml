models:
  - name: spring_npue
    description: >-
      One row a stock and year: the catch rate of females that are multiparous or carry eggs, in the months before
      summer (Figure 5 of 2012/006). Each sample's rate is made as in `seasonal_npue`.
    config:
      meta:
        needs: [commercial_samples, commercial_lengths, logbooks, weight_length or survey_lengths]
        reach: {fishery: [stock, year], survey: [year]}
        disclosure:
          public: true
          activities: [fished]
    data_tests:
      - is_sound: {arguments: {key: "stock, year"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: npue_n_h, data_type: double, config: {meta: {unit: animals/h}},
         description: "The mean of the samples, in number per hour."}
      - {name: n_samples, data_type: bigint, config: {meta: {unit: count}}, description: "Number of samples."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}},
         description: "Number of vessels that fished in the weeks of those samples."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
