models:
  - name: summer_npue
    description: >-
      One row for each stock, year and stage, with the number of animals caught per hour (NPUE) in summer (Table 11).
    config:
      meta:
        needs: [commercial_samples, commercial_lengths, logbooks, weight_length or survey_lengths]
        reach: {fishery: [stock, year], survey: [year]}
        disclosure:
          public: true
          # With the year's total, the summer's would split the months a second way.
          omit: [summer_catch_million, summer_effort_h]
    data_tests:
      - is_sound: {arguments: {key: "stock, year, stage"}}
      - holds:
          name: npue_is_numbers_over_effort
          arguments:
            condition: >-
              abs(npue_n_h * summer_effort_h - 1e6 * summer_catch_million) <= 1e-9 * (1e6 *
              summer_catch_million)
      - holds:
          name: npue_or_reason
          arguments:
            condition: (npue_n_h is null) = (reason is not null)
      - is_sum_of:
          name: summer_effort_is_that_of_its_months
          arguments:
            whole: summer_effort_h
            parts: ref('monthly_catch_effort')
            part: effort_h
            key: stock, year
            whole_where: "stage = 'male'"
            part_where: "is_summer"
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: stage, data_type: varchar, description: "{{ doc('stage') }}"}
      - {name: npue_n_h, data_type: double, config: {meta: {unit: animals/h}},
         description: "The summer NPUE, in animals per hour: the number caught in summer divided by the summer's nominal
           effort."}
      - {name: summer_catch_million, data_type: double, config: {meta: {unit: millions}},
         description: "The number of animals caught in the summer months, in millions."}
      - {name: summer_effort_h, data_type: double, config: {meta: {unit: h}},
         description: "The nominal fishing effort in the summer months, in hours."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
