models:
  - name: spring_npue
    description: >-
      One row for each stock and year, with the number of multiparous or egg-bearing females caught per hour (NPUE) in
      the months before summer (Figure 5 of Research Document 2012/006). Each sample's NPUE is computed as in
      `seasonal_npue`.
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
         description: "The mean NPUE of multiparous or egg-bearing females in the samples taken before summer, in
           animals per hour."}
      - {name: n_samples, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of commercial samples used."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of vessels that fished in the weeks of the commercial samples used."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
