models:
  - name: species_depths
    description: >-
      One row a stock, period, percentile and species, of the target and its predators: the depths at which their
      biomass was found (Figure 9). Tows with no depth are left out.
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
         description: "The share of the biomass found at or under these values, in percent."}
      - {name: depth_m, data_type: double, config: {meta: {unit: m}}, description: "In metres."}
      - {name: n_tows, data_type: bigint, config: {meta: {unit: count}},
         description: "Number of tows that caught the species."}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
