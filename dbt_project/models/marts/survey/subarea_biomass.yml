models:
  - name: subarea_biomass
    description: >-
      One row a stock, subarea, year and sex: the kriged biomass of the core area's nodes in a `subarea` polygon. They
      add up to the stock's, and their errors do not.
    config:
      meta:
        needs: [survey_tows, survey_catches, areas]
        reach: {fishery: [stock, year], survey: [year]}
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "stock, subarea, year, sex"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: subarea, data_type: varchar, description: "{{ doc('subarea') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: "calendar year"}},
         description: "{{ doc('year') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: area_km2, data_type: double, config: {meta: {unit: "km²"}},
         description: "Area of its nodes, in km²."}
      - {name: biomass_t, data_type: double, config: {meta: {unit: "t"}},
         description: "Its biomass, in tonnes."}
      - {name: se_t, data_type: double, config: {meta: {unit: "t"}},
         description: "Its block-kriging standard error, from all the stock's tows, in tonnes."}
      - {name: cv_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "Its coefficient of variation, in percent."}
      - {name: biomass_low_t, data_type: double, config: {meta: {unit: "t"}},
         description: "{{ doc('biomass_low_t') }}"}
      - {name: biomass_high_t, data_type: double, config: {meta: {unit: "t"}},
         description: "{{ doc('biomass_high_t') }}"}
      - {name: share_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "Its share of the stock's biomass, in percent."}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
