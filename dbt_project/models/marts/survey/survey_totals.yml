models:
  - name: survey_totals
    description: >-
      One row for each year, coverage and sex, with the survey biomass of all the surveyed stocks together. The
      variance is computed for their whole area as one block, because neighbouring stocks are kriged from the same
      tows.
    config:
      meta:
        needs: [survey_tows or supplied_biomass]
        reach: {fishery: [year], survey: [year]}
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "year, coverage, sex"}}
    columns:
      - {name: year, data_type: bigint, config: {meta: {unit: "calendar year"}},
         description: "{{ doc('year') }}"}
      - {name: coverage, data_type: varchar, description: "{{ doc('coverage') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: n_stocks, data_type: bigint, config: {meta: {unit: "count"}},
         description: "Number of stocks that the survey covers."}
      - {name: n_stations, data_type: bigint, config: {meta: {unit: "count"}},
         description: "{{ doc('n_stations') }}"}
      - {name: biomass_t, data_type: double, config: {meta: {unit: "t"}},
         description: "The sum of the survey biomasses of the stocks, in tonnes. Null if any surveyed stock has no
           estimate."}
      - {name: se_t, data_type: double, config: {meta: {unit: "t"}},
         description: "The standard error of the total biomass of all stocks, in tonnes."}
      - {name: cv_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The coefficient of variation of the total biomass of all stocks, in percent."}
      - {name: biomass_low_t, data_type: double, config: {meta: {unit: "t"}},
         description: "{{ doc('biomass_low_t') }}"}
      - {name: biomass_high_t, data_type: double, config: {meta: {unit: "t"}},
         description: "{{ doc('biomass_high_t') }}"}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
