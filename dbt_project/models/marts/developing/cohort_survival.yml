models:
  - name: cohort_survival
    description: One row a survey of a cohort, with its mortality since the survey before.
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
      - {name: biomass_t, data_type: double, config: {meta: {unit: t}}, description: "As supplied, in tonnes."}
      - {name: mean_weight_g, data_type: double, config: {meta: {unit: g}},
         description: "Mean weight of one animal, in grams."}
      - {name: survivor_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "Share that was already in the group at the survey before, in percent."}
      - {name: abundance_million, data_type: double, config: {meta: {unit: millions}},
         description: "With the availability factor, in millions."}
      - {name: catch_million, data_type: double, config: {meta: {unit: millions}},
         description: "Caught since the survey before, in millions, survivors or not."}
      - {name: months, data_type: bigint, config: {meta: {unit: months}}, description: Months since that survey.}
      - {name: z_per_yr, data_type: double, config: {meta: {unit: per year}}, description: "{{ doc('z_per_yr') }}"}
      - {name: f_per_yr, data_type: double, config: {meta: {unit: per year}}, description: "{{ doc('f_per_yr') }}"}
      - {name: m_per_yr, data_type: double, config: {meta: {unit: per year}}, description: "{{ doc('m_per_yr') }}"}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
