models:
  - name: catch_mean_lengths
    description: "One row a stock, year and sex: the mean length in the catch."
    config:
      meta: {needs: [commercial_samples, commercial_lengths, logbooks or dockside_weights, weight_length or survey_lengths]}
    data_tests:
      - is_sound: {arguments: {key: "stock, year, sex"}}
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - name: sex
        description: "`male` or `female`."
      - name: mean_length_mm
        description: Over the year, from class midpoints, in mm.
      - name: summer_mean_length_mm
        description: In summer, in mm.
      - {name: n_vessels, description: "{{ doc('n_vessels') }}"}
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
