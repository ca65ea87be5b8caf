models:
  - name: seasonal_npue
    description: >-
      One row a stock, day of the year and stage: the catch rate through the season, over all final years (Figure 4 of
      2012/006). A sample's animals per kilogram are multiplied by the fleet's CPUE in the week that ends with it.
    config:
      meta:
        needs: [commercial_samples, commercial_lengths, logbooks, weight_length or survey_lengths]
        reach: {fishery: [stock]}
        disclosure:
          public: true
          activities: [fished]
    data_tests:
      - is_sound: {arguments: {key: "stock, day_of_year, stage"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: day_of_year, data_type: bigint, config: {meta: {unit: day of the year}},
         description: "That of the samples."}
      - {name: stage, data_type: varchar, description: "{{ doc('stage') }}"}
      - {name: npue_n_h, data_type: double, config: {meta: {unit: animals/h}},
         description: "The mean of that day's samples, in number per hour."}
      - {name: n_samples, data_type: bigint, config: {meta: {unit: count}}, description: "Number of samples."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}},
         description: "Number of vessels that fished in the weeks of those samples."}
