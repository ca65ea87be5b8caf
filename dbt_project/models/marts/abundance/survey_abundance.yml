models:
  - name: survey_abundance
    description: "One row a stock, year, coverage and sex: survey abundance (Table 22)."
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
      - {name: sex, data_type: varchar, description: "`male` or `female`."}
      - {name: abundance_million, data_type: double, config: {meta: {unit: millions}}, description: In millions.}
      - {name: cv_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The coefficient of variation of the biomass, in percent."}
      - {name: mean_length_mm, data_type: double, config: {meta: {unit: mm}},
         description: "Mean length, from class midpoints, in mm."}
      - {name: measured_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "Share of the density that is in tows with lengths, in percent."}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: origin, data_type: varchar, description: "{{ doc('origin') }}"}
      - {name: abundance_low_million, data_type: double, config: {meta: {unit: millions}},
         description: "Lower end of its interval, in millions. It is as wide, relatively, as that of the biomass."}
      - {name: abundance_high_million, data_type: double, config: {meta: {unit: millions}},
         description: "Upper end of that interval, in millions."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
