models:
  - name: seasonal_npue
    description: >-
      One row for each stock, day of the year and stage, with the number caught per hour (NPUE), pooled over all final
      years (Figure 4 of Research Document 2012/006). A sample's NPUE is its number of animals per kilogram, multiplied
      by the fleet's CPUE in the week that ends on the day of the sample.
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
         description: "The day of the year on which the samples were taken. 1 January is day 1."}
      - {name: stage, data_type: varchar, description: "{{ doc('stage') }}"}
      - {name: npue_n_h, data_type: double, config: {meta: {unit: animals/h}},
         description: "The mean NPUE of the samples taken on this day of the year, in animals per hour."}
      - {name: n_samples, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of commercial samples used."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of vessels that fished in the weeks of the commercial samples used."}
