models:
  - name: virgin_biomass
    description: >-
      One row a developing stock, or region of one: its virgin biomass, B0 (Table 4 and the means of Table 5 of
      80/67).
    config:
      meta:
        needs: [survey_strata or supplied_biomass_estimates or supplied_gear_effort or logbooks]
        disclosure: {public: true, because: estimates of a stock are public whatever the number of vessels}
    data_tests:
      - is_sound: {arguments: {key: "stock, region"}}
      - is_sum_of:
          name: grounds_sum_to_the_virgin_biomass
          arguments:
            whole: mean_adjusted_biomass_t
            parts: ref('combined_biomass')
            part: mean_adjusted_biomass_t
            key: stock
            whole_where: basis = 'surveys'
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: region, data_type: varchar, description: "{{ doc('region') }}"}
      - {name: basis, data_type: varchar,
         description: "`surveys` for the sum of its grounds; or, with no survey by stratum, `estimates` for the mean of
           the others."}
      - {name: area_nmi2, data_type: double, config: {meta: {unit: nmi²}}, description: "{{ doc('area_nmi2') }}"}
      - {name: mean_adjusted_biomass_t, data_type: double, config: {meta: {unit: t}},
         description: "B0, with the availability factor, in tonnes."}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
