models:
  - name: production_indices
    description: >-
      One row a stock, index of its production model, and year that has it.
    config:
      meta:
        needs: []
        reach: {fishery: [stock]}
        disclosure:
          public: true
          because: a model's results are public whatever the number of vessels
          repeats_catch_rates: true
          withhold_if: >-
            row.index_name = 'nominal_cpue' and (row.stock, row.year) in (select (stock, year) from withheld.annual_catch_effort)
            or row.index_name = 'trap_cpue' and (row.stock, row.year) in (select (stock, year) from withheld.trap_cpue)
    data_tests:
      - is_sound: {arguments: {key: "stock, index_name, year"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: index_name, data_type: varchar, description: "{{ doc('index_name') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: "calendar year"}}, description: "{{ doc('year') }}"}
      - {name: observed, data_type: double, config: {meta: {unit: "that of the index"}}, description: "The index."}
      - {name: fitted, data_type: double, config: {meta: {unit: "that of the index"}},
         description: "The median of q times the biomass."}
      - {name: fitted_low, data_type: double, config: {meta: {unit: "that of the index"}},
         description: "The low end of its interval."}
      - {name: fitted_high, data_type: double, config: {meta: {unit: "that of the index"}},
         description: "The high end."}
      - {name: residual, data_type: double, config: {meta: {unit: "SD"}},
         description: "The error of the forecast from the years before, in standard deviations."}
      - {name: hindcast, data_type: double, config: {meta: {unit: "that of the index"}},
         description: "What the peel that ends the year before foresaw."}
      - {name: is_accepted, data_type: boolean, description: "{{ doc('is_accepted') }}"}
      - {name: reason, data_type: varchar, description: "Why the fit is refused, or the row has no result."}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: needs_review, data_type: boolean, description: "Whether a finding that needs review bears on it."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
