models:
  - name: catch_at_length
    description: "One row a stock, year, stage and length class: the numbers caught."
    config:
      meta: {needs: [commercial_samples, commercial_lengths, logbooks or dockside_weights, weight_length or survey_lengths]}
    data_tests:
      - is_sound: {arguments: {key: "stock, year, stage, length_mm"}}
      - is_sum_of:
          name: numbers_caught_weigh_the_catch
          arguments:
            whole: catch_million * weight_g
            parts: ref('sample_weighting')
            part: catch_t
            key: stock, year
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - {name: stage, description: "{{ doc('stage') }}"}
      - {name: length_mm, description: "{{ doc('length_mm') }}"}
      - {name: weight_g, description: "{{ doc('weight_g') }}"}
      - name: catch_million
        description: Animals caught in the year, in millions.
      - name: summer_catch_million
        description: Those caught in summer, in millions.
      - name: summer_npue_n_h
        description: Those over the summer's nominal effort, in number per hour.
      - {name: n_vessels, description: "{{ doc('n_vessels') }}"}
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
