models:
  - name: survey_abundance_at_length
    description: "One row a stock, year, coverage, stage and length class: the kriged biomass as numbers."
    config:
      meta: {needs: [survey_tows, survey_catches, survey_lengths, survey_grid or areas]}
    data_tests:
      - is_sound: {arguments: {key: "stock, year, coverage, stage, length_mm"}}
      - is_sum_of:
          name: abundance_weighs_the_biomass
          arguments:
            whole: abundance_million * weight_g
            parts: ref('survey_biomass')
            part: biomass_t
            key: stock, year, coverage, sex
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - {name: coverage, description: "{{ doc('coverage') }}"}
      - name: sex
        description: "`male` or `female`."
      - {name: stage, description: "{{ doc('stage') }}"}
      - {name: length_mm, description: "{{ doc('length_mm') }}"}
      - {name: weight_g, description: "{{ doc('weight_g') }}"}
      - name: abundance_million
        description: In millions.
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
