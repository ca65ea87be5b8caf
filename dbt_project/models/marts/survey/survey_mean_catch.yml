models:
  - name: survey_mean_catch
    description: "One row a stock, year, coverage and sex: the plain mean of its tows (Table 13)."
    config:
      meta:
        needs: [survey_tows, survey_catches]
        reach: {fishery: [stock, year], survey: [year]}
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "stock, year, coverage, sex"}}
      - holds:
          name: mean_catch_or_reason
          arguments:
            condition: (density_kg_km2 is null) = (reason is not null)
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: coverage, data_type: varchar, description: "{{ doc('coverage') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: n_stations, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_stations') }}"}
      - {name: density_kg_km2, data_type: double, config: {meta: {unit: kg/km²}},
         description: "Mean density, zeros included, in kg/km²."}
      - {name: density_se_kg_km2, data_type: double, config: {meta: {unit: kg/km²}},
         description: "Its standard error, in kg/km². Null with one tow."}
      - {name: n_borrowed, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_borrowed') }}"}
      - {name: unsexed_pct, data_type: double, config: {meta: {unit: "%"}}, description: "{{ doc('unsexed_pct') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
