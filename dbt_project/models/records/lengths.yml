models:
  - name: lengths
    description: >-
      One row for each measured animal or length class, as the raw file gives it. When you compute a mean, weight the
      rows by `count`. The counts are those of the sample, and are not scaled up to the catch.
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
      - {name: origin, data_type: varchar,
         description: "The kind of sampling that the measurement comes from: `survey`, `commercial` or `observer`."}
      - {name: tow_id, data_type: varchar,
         description: "The identifier of the tow, in `survey_tows` if the origin is `survey`, or in `observer_tows` if
           it is `observer`."}
      - {name: sample_id, data_type: varchar, description: "The identifier of the commercial sample."}
      - {name: year, data_type: bigint, description: "{{ doc('year') }}"}
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: sex, data_type: varchar,
         description: "The sex: `male` or `female`. Null for observers' measurements, which do not record it."}
      - {name: stage, data_type: varchar,
         description: "The maturity stage: `male`, `primiparous`, `multiparous`, or `female` for a female whose stage
           was not determined."}
      - {name: length_mm, data_type: double,
         description: "The length as measured, in mm. In the survey and the commercial samples, the carapace is
           measured."}
      - {name: count, data_type: double, description: "The number of animals that the row represents."}
      - {name: weight_g, data_type: double, description: "The weight of one animal, in grams, if it was weighed."}
      - {name: exclusion, data_type: varchar,
         description: "The reason why the measurement is excluded from the estimates."}
      - {name: file, data_type: varchar, description: "The raw file that the row comes from."}
      - {name: line, data_type: bigint, description: "The row's line number in its raw file."}
      - {name: chela_height_mm, data_type: double,
         description: "The height of the animal's claw (chela), in mm. Only survey rows have it."}
      - {name: abdomen_width_mm, data_type: double,
         description: "The width of the animal's abdomen, in mm. Only survey rows have it."}
      - {name: shell_condition, data_type: bigint,
         description: "The code of the animal's shell condition. Only survey rows have it."}
      - {name: subsample_factor, data_type: double,
         description: "The number of animals in the whole sample or tow that each counted animal stands for."}
