models:
  - name: tac_options
    description: >-
      One row for each developing stock or region and each of three options for setting a first total allowable catch
      (TAC), with the TAC that the option gives. The table corresponds to Table 12 of CAFSAC Research Document 80/67.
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
         description: "The method of setting the TAC. Option `1` is a fraction of natural mortality times virgin
           biomass (M x B0). Option `2` is the catch at the fishing mortality that maintains the target spawning
           stock. Option `3` is a fraction of B0."}
      - {name: tac_t, data_type: double, config: {meta: {unit: t}},
         description: "The total allowable catch (TAC) that the option gives, in tonnes."}
      - {name: average_t, data_type: double, config: {meta: {unit: t}},
         description: "The mean of the TACs that the three options give for the stock or region, in tonnes."}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
