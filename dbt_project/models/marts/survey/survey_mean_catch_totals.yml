models:
  - name: survey_mean_catch_totals
    description: >-
      One row a year, coverage and sex: the plain mean of the tows of all stocks together (Table 12).
    config:
      meta:
        needs: [survey_tows, survey_catches]
        reach: {fishery: [year], survey: [year]}
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "year, coverage, sex"}}
    columns:
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: coverage, data_type: varchar, description: "{{ doc('coverage') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: n_stations, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_stations') }}"}
      - {name: density_kg_km2, data_type: double, config: {meta: {unit: kg/km²}},
         description: "Mean density, zeros included, in kg/km²."}
      - {name: density_se_kg_km2, data_type: double, config: {meta: {unit: kg/km²}},
         description: "Its standard error, in kg/km². Null with one tow."}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
