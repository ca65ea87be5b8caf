models:
  - name: spatial_totals
    description: >-
      One row a year: `spatial_indices` for the core strata of all stocks together (the Gulf's rows of Table 14).
    config:
      meta:
        needs: [survey_tows, survey_catches, survey_strata]
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "year"}}
    columns:
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: study_area_km2, data_type: double, config: {meta: {unit: km²}},
         description: "The area of those strata, in km²."}
      - {name: n_stations, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_stations') }}"}
      - {name: sampled_area_km2, data_type: double, config: {meta: {unit: km²}},
         description: "That of those with a tow, in km²."}
      - {name: dwao_km2, data_type: double, config: {meta: {unit: km²}},
         description: "The design-weighted area of occupancy, in km²."}
      - {name: d95_km2, data_type: double, config: {meta: {unit: km²}},
         description: "The least area that holds 95% of the biomass, in km²."}
      - {name: gini, data_type: double, config: {meta: {unit: no unit}}, description: "Gini's index."}
      - {name: dfo_d95_km2, data_type: double, config: {meta: {unit: km²}},
         description: "D95 as Table 14 computes it, in km²."}
      - {name: dfo_gini, data_type: double, config: {meta: {unit: no unit}},
         description: "Gini's index as Table 14 computes it."}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
