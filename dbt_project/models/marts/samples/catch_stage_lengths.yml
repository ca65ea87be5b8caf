models:
  - name: catch_stage_lengths
    description: >-
      One row for each stock, year and stage, with the mean length of the animals in the commercial catch (Figure 36).
    config:
      meta:
        needs: [commercial_samples, commercial_lengths, logbooks or dockside_weights, weight_length or survey_lengths]
        reach: {fishery: [stock, year], survey: [year]}
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "stock, year, stage"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: stage, data_type: varchar, description: "{{ doc('stage') }}"}
      - {name: mean_length_mm, data_type: double, config: {meta: {unit: mm}},
         description: "The mean length of the animals caught over the whole year, in mm, computed from the midpoints of
           the length classes."}
      - {name: summer_mean_length_mm, data_type: double, config: {meta: {unit: mm}},
         description: "The mean length of the animals caught in the summer months, in mm."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
