models:
  - name: growth
    description: >-
      One row for each developing stock, with the parameters of its von Bertalanffy growth curve. The table
      corresponds to Table 6 of CAFSAC Research Document 80/67.
    config:
      meta:
        needs: [survey_lengths or commercial_lengths or supplied_growth]
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "stock"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: linf_mm, data_type: double, config: {meta: {unit: mm}},
         description: "The asymptotic length (L∞) of the von Bertalanffy growth curve, in mm."}
      - {name: linf_ci95_mm, data_type: double, config: {meta: {unit: mm}},
         description: "Half the width of the confidence interval of the asymptotic length (L∞), in mm."}
      - {name: k_per_yr, data_type: double, config: {meta: {unit: per year}},
         description: "The growth coefficient (K) of the von Bertalanffy growth curve, per year."}
      - {name: k_ci95_per_yr, data_type: double, config: {meta: {unit: per year}},
         description: "Half the width of the confidence interval of the growth coefficient (K), per year."}
      - {name: t0_yr, data_type: double, config: {meta: {unit: years}},
         description: "The theoretical age at a length of zero (t0) in the von Bertalanffy growth curve, in years."}
      - {name: t0_ci95_yr, data_type: double, config: {meta: {unit: years}},
         description: "Half the width of the confidence interval of the theoretical age at a length of zero (t0), in
           years."}
      - {name: origin, data_type: varchar, description: "{{ doc('origin') }}"}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
