models:
  - name: catch_numbers
    description: "One row a stock, year and stage: the numbers caught (Table 10)."
    config:
      meta: {needs: [commercial_lengths or supplied_catch_numbers]}
    data_tests:
      - is_sound: {arguments: {key: "stock, year, stage"}}
      - holds:
          name: numbers_or_reason
          arguments:
            condition: (catch_million is null) = (reason is not null)
      - is_sum_of:
          name: lengths_sum_to_their_stage
          arguments:
            whole: catch_million
            parts: ref('catch_at_length')
            part: catch_million
            key: stock, year, stage
            whole_where: "origin = 'computed'"
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - {name: stage, description: "{{ doc('stage') }}"}
      - name: catch_million
        description: Animals caught, in millions.
      - {name: n_vessels, description: "{{ doc('n_vessels') }}"}
      - {name: reason, description: "{{ doc('reason') }}"}
      - {name: caveats, description: "{{ doc('caveats') }}"}
      - {name: origin, description: "{{ doc('origin') }}"}
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
