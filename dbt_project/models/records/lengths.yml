models:
  - name: lengths
    description: >-
      One row a measured animal, or a class of them, as its file gives it. Weight any mean by `count`. The counts are
      not raised to the catch.
    config: {materialized: draft_view, meta: {extras: [survey_lengths, commercial_lengths, observer_lengths]}}
    data_tests:
      - has_the_rows_of:
          name: lengths_has_every_length
          arguments:
            others:
              - source('raw', 'survey_lengths')
              - source('raw', 'commercial_lengths')
              - source('raw', 'observer_lengths')
    columns:
      - {name: origin, data_type: varchar, description: "`survey`, `commercial` or `observer`."}
      - {name: tow_id, data_type: varchar,
         description: "The tow, in `survey_tows` or `observer_tows` according to the origin."}
      - {name: sample_id, data_type: varchar, description: "The commercial sample."}
      - {name: year, data_type: bigint, description: "{{ doc('year') }}"}
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: sex, data_type: varchar, description: "`male` or `female`. Observers give none."}
      - {name: stage, data_type: varchar,
         description: "`male`, `primiparous`, `multiparous`, or `female` if it was not staged."}
      - {name: length_mm, data_type: double,
         description: "As measured, in mm: the carapace in the survey and the samples."}
      - {name: count, data_type: double, description: "Animals that the row stands for."}
      - {name: weight_g, data_type: double, description: "The weight of one of them, in grams, if it was weighed."}
      - {name: exclusion, data_type: varchar, description: "Why the estimates leave it out."}
      - {name: file, data_type: varchar, description: "The row's raw file."}
      - {name: line, data_type: bigint, description: "Its line in that file."}
      - {name: chela_height_mm, data_type: double, description: "The height of its claw in the survey, in mm."}
      - {name: abdomen_width_mm, data_type: double, description: "The width of its abdomen there, in mm."}
      - {name: shell_condition, data_type: bigint, description: "The code of its shell's condition there."}
