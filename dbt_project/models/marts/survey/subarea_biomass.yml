models:
  - name: subarea_biomass
    description: >-
      One row for each stock, subarea, year and sex, with the kriged biomass at the core area's grid nodes inside the
      `subarea` polygon. The biomasses of the subareas add up to the biomass of the stock, but their errors cannot be
      added.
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
         description: "The area represented by the subarea's grid nodes, in km²."}
      - {name: biomass_t, data_type: double, config: {meta: {unit: "t"}},
         description: "The kriged biomass in the subarea, in tonnes."}
      - {name: se_t, data_type: double, config: {meta: {unit: "t"}},
         description: "The block-kriging standard error of the subarea's biomass, in tonnes. It is computed from all
           the tows of the stock."}
      - {name: cv_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The coefficient of variation of the subarea's biomass, in percent."}
      - {name: biomass_low_t, data_type: double, config: {meta: {unit: "t"}},
         description: "{{ doc('biomass_low_t') }}"}
      - {name: biomass_high_t, data_type: double, config: {meta: {unit: "t"}},
         description: "{{ doc('biomass_high_t') }}"}
      - {name: share_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The subarea's biomass as a percentage of the stock's biomass."}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
