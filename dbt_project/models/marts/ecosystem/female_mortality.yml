models:
  - name: female_mortality
    description: >-
      One row a stock, year and basis: all of a summer's females against the next summer's multiparous ones (DFO Res.
      Doc. 2012/006). It is an index: sampling error, or a change in catchability, can make it negative.
    config:
      meta:
        needs: [survey_lengths or commercial_lengths or supplied_stage_abundance]
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "stock, year, basis"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}},
         description: The first of the two summers.}
      - {name: basis, data_type: varchar,
         description: "`survey` for abundances in the core area, or `fishery` for summer numbers per hour."}
      - {name: survival_ratio, data_type: double, config: {meta: {unit: no unit}},
         description: Next year's multiparous females over all of this year's females.}
      - {name: primiparous_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The primiparous share of this year's females, in percent."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: z_per_yr, data_type: double, config: {meta: {unit: per year}},
         description: "Minus the logarithm of that ratio, per year."}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
