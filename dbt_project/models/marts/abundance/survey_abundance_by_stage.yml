models:
  - name: survey_abundance_by_stage
    description: >-
      One row a stock, year, coverage and stage: juveniles, and the two stages of females (Table 23).
    config:
      meta:
        needs:
          - survey_tows or supplied_stage_abundance
          - survey_catches or supplied_stage_abundance
          - survey_lengths or supplied_stage_abundance
          - survey_grid or areas or supplied_stage_abundance
    data_tests:
      - is_sound: {arguments: {key: "stock, year, coverage, stage"}}
      - is_sum_of:
          name: stages_sum_to_the_females
          arguments:
            whole: abundance_million
            parts: ref('survey_abundance')
            part: abundance_million
            key: stock, year, coverage
            whole_where: "stage <> 'juvenile' and origin = 'computed'"
            part_where: "sex = 'female' and origin = 'computed'"
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - {name: coverage, description: "{{ doc('coverage') }}"}
      - name: stage
        description: >-
          `juvenile` (small males, already counted among the males), `primiparous` or `multiparous`.
      - name: abundance_million
        description: In millions. Females that were not staged are shared as the staged ones are.
      - name: staged_pct
        description: Share of the sex that was staged, in percent.
      - {name: reason, description: "{{ doc('reason') }}"}
      - {name: caveats, description: "{{ doc('caveats') }}"}
      - {name: origin, description: "{{ doc('origin') }}"}
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
