models:
  - name: cohort_survival
    description: One row a survey of a cohort, with its mortality since the survey before.
    config:
      meta: {needs: [cohort_surveys, cohort_catches]}
    data_tests:
      - is_sound: {arguments: {key: "stock, region, year"}}
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: region, description: "{{ doc('region') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - {name: month, description: "{{ doc('month') }}"}
      - name: biomass_t
        description: As supplied, in tonnes.
      - name: mean_weight_g
        description: Mean weight of one animal, in grams.
      - name: survivor_pct
        description: Share that was already in the group at the survey before, in percent.
      - name: abundance_million
        description: With the availability factor, in millions.
      - name: catch_million
        description: Caught since the survey before, in millions, survivors or not.
      - name: months
        description: Months since that survey.
      - {name: z_per_yr, description: "{{ doc('z_per_yr') }}"}
      - {name: f_per_yr, description: "{{ doc('f_per_yr') }}"}
      - {name: m_per_yr, description: "{{ doc('m_per_yr') }}"}
      - {name: reason, description: "{{ doc('reason') }}"}
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
