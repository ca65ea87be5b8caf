models:
  - name: length_modes
    description: One row a developing stock, year and mode of its lengths, taken as a year class.
    config:
      meta: {needs: [survey_lengths or commercial_lengths]}
    data_tests:
      - is_sound: {arguments: {key: "stock, year, age_yr"}}
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - name: age_yr
        description: The age that the settings give it, in years.
      - name: mean_length_mm
        description: Its mean, in mm.
      - name: sd_mm
        description: Its standard deviation, in mm.
      - name: share_pct
        description: Its share of the animals measured, in percent.
      - name: separation
        description: Distance from the mode before, in standard deviations. Under 2, they are hard to tell apart.
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
