models:
  - name: catch_numbers
    description: >-
      One row for each stock, year and stage, with the number of animals caught by the fishery (Table 10).
    config:
      meta:
        needs: [commercial_lengths or supplied_catch_numbers]
        reach: {fishery: [stock, year], survey: [year]}
        disclosure: {public: true}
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
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: stage, data_type: varchar, description: "{{ doc('stage') }}"}
      - {name: catch_million, data_type: double, config: {meta: {unit: millions}},
         description: "The number of animals caught by the fishery, in millions."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: origin, data_type: varchar, description: "{{ doc('origin') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: se_million, data_type: double, config: {meta: {unit: millions}},
         description: "The standard error of the number caught, in millions, from resampled trips. The landings and the
           weights at length count as exact. Null in a year with one sampled trip."}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
