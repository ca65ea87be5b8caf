models:
  - name: length_modes
    description: One row a developing stock, year and mode of its lengths, taken as a year class.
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
         description: "The age that the settings give it, in years."}
      - {name: mean_length_mm, data_type: double, config: {meta: {unit: mm}}, description: "Its mean, in mm."}
      - {name: sd_mm, data_type: double, config: {meta: {unit: mm}}, description: "Its standard deviation, in mm."}
      - {name: share_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "Its share of the animals measured, in percent."}
      - {name: separation, data_type: double, config: {meta: {unit: no unit}},
         description: "Distance from the mode before, in standard deviations. Under 2, they are hard to tell apart."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
