models:
  - name: cohort_survival
    description: >-
      One row for each survey of a cohort, with the cohort's abundance and its mortality since the previous survey. A
      cohort here is a fully recruited group, such as the females of a stock or region.
    config:
      meta:
        needs: [cohort_surveys, cohort_catches]
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "stock, region, year"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: region, data_type: varchar, description: "{{ doc('region') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: month, data_type: bigint, config: {meta: {unit: month of the year}}, description: "{{ doc('month') }}"}
      - {name: biomass_t, data_type: double, config: {meta: {unit: t}},
         description: "The supplied survey biomass of the cohort, before the availability factor is applied, in
           tonnes."}
      - {name: mean_weight_g, data_type: double, config: {meta: {unit: g}},
         description: "The mean weight of one animal of the cohort in the survey, in grams."}
      - {name: survivor_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The percentage of the cohort that already belonged to it at the previous survey, as opposed to
           having recruited since."}
      - {name: abundance_million, data_type: double, config: {meta: {unit: millions}},
         description: "The survey abundance of the cohort, multiplied by the availability factor, in millions of
           animals."}
      - {name: catch_million, data_type: double, config: {meta: {unit: millions}},
         description: "The commercial catch of the cohort since the previous survey, in millions of animals. It
           includes animals that recruited to the cohort after that survey."}
      - {name: months, data_type: bigint, config: {meta: {unit: months}},
         description: "The number of months since the previous survey of the cohort."}
      - {name: z_per_yr, data_type: double, config: {meta: {unit: per year}}, description: "{{ doc('z_per_yr') }}"}
      - {name: f_per_yr, data_type: double, config: {meta: {unit: per year}}, description: "{{ doc('f_per_yr') }}"}
      - {name: m_per_yr, data_type: double, config: {meta: {unit: per year}}, description: "{{ doc('m_per_yr') }}"}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
