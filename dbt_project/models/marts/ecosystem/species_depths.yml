models:
  - name: species_depths
    description: >-
      One row for each stock, species, period and percentile, with the depth at which the survey found the species'
      biomass. The species are the target and its predators. Tows with no depth are left out. The table corresponds to
      Figure 9 of DFO Research Document 2022/027.
    config:
      meta:
        needs: [survey_tows, survey_catches, survey_strata]
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "stock, species, period_start, period_end, percentile"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: period_start, data_type: bigint, config: {meta: {unit: calendar year}},
         description: "{{ doc('period_start') }}"}
      - {name: period_end, data_type: bigint, config: {meta: {unit: calendar year}},
         description: "{{ doc('period_end') }}"}
      - {name: percentile, data_type: bigint, config: {meta: {unit: "%"}},
         description: "The percentage of the species' biomass that was found at the row's depth or shallower."}
      - {name: depth_m, data_type: double, config: {meta: {unit: m}},
         description: "The depth at the row's percentile of the species' biomass, in metres. That percentage of the
           biomass was found at this depth or shallower."}
      - {name: n_tows, data_type: bigint, config: {meta: {unit: count}},
         description: "Number of tows that caught the species."}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
