models:
  - name: mortality
    description: "One row a developing stock and method: the range of its mortality (Table 10 of 80/67)."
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
         description: "`female_survival`, from a cohort in two surveys; or `beverton_holt`, from mean length."}
      - {name: z_low_per_yr, data_type: double, config: {meta: {unit: per year}},
         description: "Lowest total mortality over the pairs of surveys, or the selection lengths, per year."}
      - {name: z_high_per_yr, data_type: double, config: {meta: {unit: per year}}, description: The highest.}
      - {name: f_per_yr, data_type: double, config: {meta: {unit: per year}}, description: "{{ doc('f_per_yr') }}"}
      - {name: m_low_per_yr, data_type: double, config: {meta: {unit: per year}},
         description: "Lowest natural mortality, per year."}
      - {name: m_high_per_yr, data_type: double, config: {meta: {unit: per year}}, description: The highest.}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
