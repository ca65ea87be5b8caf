models:
  - name: predator_diet
    description: >-
      One row for each predator, period, grouping of lengths and length class, with the importance of the target
      species in the predator's diet. Each grouping includes every stomach, so select one grouping before you add
      rows. The table corresponds to Table 1 of DFO Research Document 2022/027.
    config:
      meta:
        rows_from: [int_ecosystem__stomachs]
        needs: [stomachs]
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "predator, period, grouping, length_class"}}
      - holds:
          name: diet_shares_are_shares
          arguments:
            condition: occurrence_pct + empty_pct <= 100 + 1e-9 and mass_contribution_pct <= 100 + 1e-9
    columns:
      - {name: predator, data_type: varchar, description: "{{ doc('predator') }}"}
      - {name: period, data_type: varchar,
         description: "The name of the period in the settings, or the decade for years that are in no named period."}
      - {name: period_start, data_type: bigint, config: {meta: {unit: calendar year}},
         description: "The first year of the period in which stomachs were sampled."}
      - {name: period_end, data_type: bigint, config: {meta: {unit: calendar year}},
         description: "{{ doc('period_end') }}"}
      - {name: grouping, data_type: varchar,
         description: "The set of length classes that the row belongs to: `fine`, `broad`, or `all` for all lengths
           together."}
      - {name: length_class, data_type: varchar, description: "{{ doc('length_class') }}"}
      - {name: length_min_cm, data_type: double, config: {meta: {unit: cm}},
         description: "The lower bound of the predator's length class, in cm. Null if the class has no lower bound."}
      - {name: length_max_cm, data_type: double, config: {meta: {unit: cm}},
         description: "The upper bound of the predator's length class, in cm. Null if the class has no upper bound."}
      - {name: n_stomachs, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of stomachs, including empty stomachs and excluding everted ones."}
      - {name: n_weighed, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of stomachs in which every prey has a weight. Only these stomachs are used for the
           mass contribution and the fullness indices."}
      - {name: empty_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The percentage of the stomachs that contained no food."}
      - {name: occurrence_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The percentage of all the stomachs, including empty ones, that contained the target species."}
      - {name: mass_contribution_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "{{ doc('mass_contribution_pct') }}"}
      - {name: partial_fullness_index, data_type: double, config: {meta: {unit: no unit}},
         description: "The partial fullness index of the target species: the mean over stomachs of 10⁴ x (weight of
           the target species in grams) / (predator's length in cm)³."}
      - {name: total_fullness_index, data_type: double, config: {meta: {unit: no unit}},
         description: "The total fullness index: the mean over stomachs of 10⁴ x (weight of all prey in grams) /
           (predator's length in cm)³."}
      - {name: fullness_contribution_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The partial fullness index of the target species as a percentage of the total fullness index."}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
