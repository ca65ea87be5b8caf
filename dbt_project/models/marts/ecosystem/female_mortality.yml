models:
  - name: female_mortality
    description: >-
      One row for each stock, year and basis (survey or fishery), with an index of the total mortality of females. The
      index compares all the females of one summer with the multiparous females of the next, as in DFO Research
      Document 2012/006. Sampling error or a change in catchability can make the index negative.
    config:
      meta:
        needs: [survey_lengths or commercial_lengths or supplied_stage_abundance]
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "stock, year, basis"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}},
         description: "The year of the first of the two summers that are compared."}
      - {name: basis, data_type: varchar,
         description: "The data from which mortality is estimated: `survey` for abundances in the core area, or
           `fishery` for the numbers caught per hour in summer."}
      - {name: survival_ratio, data_type: double, config: {meta: {unit: no unit}},
         description: "The number of multiparous females in the next year, divided by the number of all females in the
           row's year."}
      - {name: primiparous_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The percentage of the females in the row's year that are primiparous."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: z_per_yr, data_type: double, config: {meta: {unit: per year}},
         description: "The index of the total mortality (Z) of females, per year. It is minus the natural logarithm of
           `survival_ratio`."}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
