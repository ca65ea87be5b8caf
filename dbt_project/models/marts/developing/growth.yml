models:
  - name: growth
    description: "One row a developing stock: its von Bertalanffy growth (Table 6 of 80/67)."
    config:
      meta: {needs: [survey_lengths or commercial_lengths or supplied_growth]}
    data_tests:
      - is_sound: {arguments: {key: "stock"}}
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - name: linf_mm
        description: Asymptotic length, in mm.
      - name: linf_ci95_mm
        description: Half the width of its interval.
      - name: k_per_yr
        description: Growth coefficient, per year.
      - name: k_ci95_per_yr
        description: Half the width of its interval.
      - name: t0_yr
        description: Age at a length of zero, in years.
      - name: t0_ci95_yr
        description: Half the width of its interval.
      - {name: origin, description: "{{ doc('origin') }}"}
      - {name: reason, description: "{{ doc('reason') }}"}
      - {name: caveats, description: "{{ doc('caveats') }}"}
