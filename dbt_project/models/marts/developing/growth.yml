models:
  - name: growth
    description: "One row a developing stock: its von Bertalanffy growth (Table 6 of 80/67)."
    config:
      meta:
        needs: [survey_lengths or commercial_lengths or supplied_growth]
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "stock"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: linf_mm, data_type: double, config: {meta: {unit: mm}}, description: "Asymptotic length, in mm."}
      - {name: linf_ci95_mm, data_type: double, config: {meta: {unit: mm}},
         description: Half the width of its interval.}
      - {name: k_per_yr, data_type: double, config: {meta: {unit: per year}},
         description: "Growth coefficient, per year."}
      - {name: k_ci95_per_yr, data_type: double, config: {meta: {unit: per year}},
         description: Half the width of its interval.}
      - {name: t0_yr, data_type: double, config: {meta: {unit: years}},
         description: "Age at a length of zero, in years."}
      - {name: t0_ci95_yr, data_type: double, config: {meta: {unit: years}},
         description: Half the width of its interval.}
      - {name: origin, data_type: varchar, description: "{{ doc('origin') }}"}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
