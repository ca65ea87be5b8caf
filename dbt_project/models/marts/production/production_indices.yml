models:
  - name: production_indices
    description: >-
      One row for each stock, abundance index of its production model and year in which the index has a value, with the
      observed and fitted values, the residual and the hindcast.
    config:
      meta:
        needs: []
        reach: {fishery: [stock]}
        disclosure:
          public: true
          because: the production model's results are public, however few vessels fished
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
      - {name: observed, data_type: double, config: {meta: {unit: "that of the index"}},
         description: "The observed value of the index, in the index's own unit."}
      - {name: fitted, data_type: double, config: {meta: {unit: "that of the index"}},
         description: "The fitted value of the index: the median of the catchability q multiplied by the biomass."}
      - {name: fitted_low, data_type: double, config: {meta: {unit: "that of the index"}},
         description: "The lower bound of the credible interval of the fitted index."}
      - {name: fitted_high, data_type: double, config: {meta: {unit: "that of the index"}},
         description: "The upper bound of the credible interval of the fitted index."}
      - {name: residual, data_type: double, config: {meta: {unit: "SD"}},
         description: "The one-step-ahead residual, in standard deviations: the error made in forecasting ln index from
           the earlier years."}
      - {name: hindcast, data_type: double, config: {meta: {unit: "that of the index"}},
         description: "The hindcast of the index: the value that the model forecasts for this year when it is fitted
           only to the data up to the year before."}
      - {name: is_accepted, data_type: boolean, description: "{{ doc('is_accepted') }}"}
      - {name: reason, data_type: varchar,
         description: "The reason why the production model's fit was not accepted, or why this row has no result."}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: needs_review, data_type: boolean,
         description: "Whether this row is affected by a finding that needs review and has not been accepted."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
