models:
  - name: predator_diet
    description: >-
      One row a predator, period, grouping and length class: the target species in its diet (Table 1). Each grouping
      holds every stomach, so pick one.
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
      - {name: period, data_type: varchar, description: "Its name in the settings, or a decade."}
      - {name: period_start, data_type: bigint, config: {meta: {unit: calendar year}},
         description: The first year of the period that has stomachs.}
      - {name: period_end, data_type: bigint, config: {meta: {unit: calendar year}},
         description: "{{ doc('period_end') }}"}
      - {name: grouping, data_type: varchar, description: "`fine`, `broad` or `all`."}
      - {name: length_class, data_type: varchar, description: "{{ doc('length_class') }}"}
      - {name: length_min_cm, data_type: double, config: {meta: {unit: cm}},
         description: "Its lower edge, in cm. Null if it is open."}
      - {name: length_max_cm, data_type: double, config: {meta: {unit: cm}}, description: "Its upper edge, in cm."}
      - {name: n_stomachs, data_type: bigint, config: {meta: {unit: count}},
         description: "Stomachs, empty ones included and everted ones not."}
      - {name: n_weighed, data_type: bigint, config: {meta: {unit: count}},
         description: "Those whose prey all have a weight, which give the indices of mass and fullness."}
      - {name: empty_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The share of stomachs with no food, in percent."}
      - {name: occurrence_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The share of all stomachs that hold the target species, in percent."}
      - {name: mass_contribution_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "{{ doc('mass_contribution_pct') }}"}
      - {name: partial_fullness_index, data_type: double, config: {meta: {unit: no unit}},
         description: The mean of 10⁴ x grams of the target species / (predator cm)³.}
      - {name: total_fullness_index, data_type: double, config: {meta: {unit: no unit}},
         description: The same for all prey.}
      - {name: fullness_contribution_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The first over the second, in percent."}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
