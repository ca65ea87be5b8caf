models:
  - name: survey_abundance_by_stage
    description: >-
      One row for each stock, year, coverage and stage, with the survey abundance of juveniles, primiparous females or
      multiparous females (Table 23).
    config:
      meta:
        needs: [survey_tows or supplied_stage_abundance, survey_catches or supplied_stage_abundance, survey_lengths or supplied_stage_abundance, survey_grid or areas or supplied_stage_abundance]
        reach: {fishery: [stock, year], survey: [year]}
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "stock, year, coverage, stage"}}
      - is_sum_of:
          name: stages_sum_to_the_females
          arguments:
            whole: abundance_million
            parts: ref('int_abundance__by_sex')
            part: abundance_million
            key: stock, year, coverage
            whole_where: "stage <> 'juvenile' and origin = 'computed'"
            part_where: "sex = 'female'"
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: coverage, data_type: varchar, description: "{{ doc('coverage') }}"}
      - {name: stage, data_type: varchar,
         description: "The maturity stage: `juvenile`, `primiparous` or `multiparous`. Juveniles are small males, and
           are also counted among the males in `survey_abundance`."}
      - {name: abundance_million, data_type: double, config: {meta: {unit: millions}},
         description: "The survey abundance of the stage, in millions of animals. Females whose stage was not determined
           are divided between the two female stages in the same proportions as the staged females."}
      - {name: staged_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The percentage of the abundance of this stage's sex whose maturity stage was determined."}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: origin, data_type: varchar, description: "{{ doc('origin') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
