models:
  - name: survey_abundance
    description: "One row a stock, year, coverage and sex: survey abundance (Table 22)."
    config:
      meta: {needs: [survey_lengths or supplied_abundance]}
    data_tests:
      - is_sound: {arguments: {key: "stock, year, coverage, sex"}}
      - holds:
          name: abundance_or_reason
          arguments:
            condition: (abundance_million is null) = (reason is not null)
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - {name: coverage, description: "{{ doc('coverage') }}"}
      - name: sex
        description: "`male` or `female`."
      - name: abundance_million
        description: In millions.
      - name: cv_pct
        description: The coefficient of variation of the biomass, in percent.
      - name: mean_length_mm
        description: Mean length, from class midpoints, in mm.
      - name: measured_pct
        description: Share of the density that is in tows with lengths, in percent.
      - {name: reason, description: "{{ doc('reason') }}"}
      - {name: caveats, description: "{{ doc('caveats') }}"}
      - {name: origin, description: "{{ doc('origin') }}"}
      - name: abundance_low_million
        description: Lower end of the normal interval at `survey.confidence_pct`, in millions; at least 0.
      - name: abundance_high_million
        description: Upper end of that interval, in millions.
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
