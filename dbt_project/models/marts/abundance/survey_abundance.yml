models:
  - name: survey_abundance
    description: >-
      One row for each stock, year, coverage and sex, with the survey abundance and its confidence interval (Table 22).
    config:
      tags: [core]
      meta:
        needs: [survey_lengths or supplied_abundance]
        reach: {fishery: [stock, year], survey: [year]}
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "stock, year, coverage, sex"}}
      - holds:
          name: abundance_or_reason
          arguments:
            condition: (abundance_million is null) = (reason is not null)
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: coverage, data_type: varchar, description: "{{ doc('coverage') }}"}
      - {name: sex, data_type: varchar, description: "The sex: `male`, `female` or `unsexed`."}
      - {name: abundance_million, data_type: double, config: {meta: {unit: millions}},
         description: "The survey abundance, in millions of animals."}
      - {name: cv_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The coefficient of variation of the survey biomass from which the abundance is derived, in
           percent."}
      - {name: mean_length_mm, data_type: double, config: {meta: {unit: mm}},
         description: "The mean length of the animals, in mm, computed from the midpoints of the length classes."}
      - {name: measured_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The percentage of the survey density that comes from tows in which lengths were measured."}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: origin, data_type: varchar, description: "{{ doc('origin') }}"}
      - {name: abundance_low_million, data_type: double, config: {meta: {unit: millions}},
         description: "The lower bound of the confidence interval of the abundance, in millions. The interval has the
           same relative width as that of the biomass."}
      - {name: abundance_high_million, data_type: double, config: {meta: {unit: millions}},
         description: "The upper bound of the confidence interval of the abundance, in millions."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
