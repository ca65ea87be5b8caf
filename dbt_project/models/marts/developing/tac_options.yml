models:
  - name: tac_options
    description: One row a developing stock or region, and way of setting a first TAC (Table 12 of 80/67).
    config:
      meta:
        needs: [survey_strata or supplied_biomass_estimates or supplied_gear_effort or logbooks]
        disclosure: {public: true, because: estimates of a stock are public whatever the number of vessels}
    data_tests:
      - is_sound: {arguments: {key: "stock, region, option"}}
      - holds:
          name: tac_option_or_reason
          arguments:
            condition: (tac_t is null) = (reason is not null)
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: region, data_type: varchar, description: "{{ doc('region') }}"}
      - {name: option, data_type: varchar,
         description: "`1`, a share of M x B0; `2`, the catch at the F that keeps the target spawning stock; `3`, a
           share of B0."}
      - {name: tac_t, data_type: double, config: {meta: {unit: t}}, description: In tonnes.}
      - {name: average_t, data_type: double, config: {meta: {unit: t}},
         description: "The mean of the three, in tonnes."}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
