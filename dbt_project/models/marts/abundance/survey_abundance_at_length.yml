models:
  - name: survey_abundance_at_length
    description: >-
      One row for each stock, year, coverage, stage and length class, with the survey abundance, which is the survey
      biomass converted to numbers of animals.
    config:
      meta:
        needs: [survey_tows, survey_catches, survey_lengths, survey_grid or areas]
        reach: {fishery: [stock, year], survey: [year]}
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "stock, year, coverage, stage, length_mm"}}
      - is_sum_of:
          name: abundance_weighs_the_biomass
          arguments:
            whole: abundance_million * weight_g
            parts: ref('int_abundance__biomass')
            part: biomass_t
            key: stock, year, coverage, sex
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: coverage, data_type: varchar, description: "{{ doc('coverage') }}"}
      - {name: sex, data_type: varchar, description: "The sex: `male`, `female` or `unsexed`."}
      - {name: stage, data_type: varchar, description: "{{ doc('stage') }}"}
      - {name: length_mm, data_type: double, config: {meta: {unit: mm}}, description: "{{ doc('length_mm') }}"}
      - {name: weight_g, data_type: double, config: {meta: {unit: g}}, description: "{{ doc('weight_g') }}"}
      - {name: abundance_million, data_type: double, config: {meta: {unit: millions}},
         description: "The survey abundance, in millions of animals."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
