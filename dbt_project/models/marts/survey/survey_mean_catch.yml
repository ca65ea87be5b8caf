models:
  - name: survey_mean_catch
    description: >-
      One row for each stock, year, coverage and sex, with the unweighted mean density of the survey's tows. The table
      corresponds to Table 13 of DFO Research Document 2022/027.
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
         description: "The unweighted mean density of the stock's tows, including tows with no catch, in kg/km²."}
      - {name: density_se_kg_km2, data_type: double, config: {meta: {unit: kg/km²}},
         description: "The standard error of the mean density, in kg/km². Null if there is only one tow."}
      - {name: n_borrowed, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_borrowed') }}"}
      - {name: unsexed_pct, data_type: double, config: {meta: {unit: "%"}}, description: "{{ doc('unsexed_pct') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
