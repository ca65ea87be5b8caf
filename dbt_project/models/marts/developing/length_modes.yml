models:
  - name: length_modes
    description: >-
      One row for each developing stock, year and mode of the length-frequency distribution, with the mode's mean
      length and assumed age. Each mode is treated as one year class.
    config:
      meta:
        needs: [survey_lengths or commercial_lengths]
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "stock, year, age_yr"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: age_yr, data_type: double, config: {meta: {unit: years}},
         description: "The age assigned to the length mode by the settings, in years."}
      - {name: mean_length_mm, data_type: double, config: {meta: {unit: mm}},
         description: "The mean length of the animals in the length mode, in mm."}
      - {name: sd_mm, data_type: double, config: {meta: {unit: mm}},
         description: "The standard deviation of length within the length mode, in mm."}
      - {name: share_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The estimated percentage of the measured animals that belong to the length mode."}
      - {name: separation, data_type: double, config: {meta: {unit: no unit}},
         description: "The distance between the mean of the length mode and the mean of the previous mode, in standard
           deviations. Modes that are less than 2 standard deviations apart are hard to distinguish."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
