models:
  - name: mortality
    description: >-
      One row for each developing stock or region and each estimation method, with the ranges of total and natural
      mortality. The table corresponds to Table 10 of CAFSAC Research Document 80/67.
    config:
      meta:
        needs: [cohort_surveys or commercial_lengths or supplied_mean_lengths]
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "stock, region, method"}}
      - holds:
          name: mortality_or_reason
          arguments:
            condition: (m_low_per_yr is null) = (reason is not null)
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: region, data_type: varchar, description: "{{ doc('region') }}"}
      - {name: method, data_type: varchar,
         description: "The method of estimating mortality: `female_survival` from a cohort's abundance in two surveys,
           or `beverton_holt` from the mean length of the catch."}
      - {name: z_low_per_yr, data_type: double, config: {meta: {unit: per year}},
         description: "The lowest estimate of total mortality (Z), per year, among the pairs of surveys or the
           selection lengths that the method uses."}
      - {name: z_high_per_yr, data_type: double, config: {meta: {unit: per year}},
         description: "The highest estimate of total mortality (Z), per year, among the pairs of surveys or the
           selection lengths that the method uses."}
      - {name: f_per_yr, data_type: double, config: {meta: {unit: per year}}, description: "{{ doc('f_per_yr') }}"}
      - {name: m_low_per_yr, data_type: double, config: {meta: {unit: per year}},
         description: "The lowest estimate of natural mortality (M) that the method gives, per year."}
      - {name: m_high_per_yr, data_type: double, config: {meta: {unit: per year}},
         description: "The highest estimate of natural mortality (M) that the method gives, per year."}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
