models:
  - name: predator_consumption
    description: >-
      One row a predator, year and length class: the tonnes of the target species that it ate. A year's classes add
      up. It is rough: the survey's biomass is relative, and the ration theoretical.
    config:
      meta:
        rows_from: [raw.predator_biomass, predator_catch]
        needs: [stomachs, predator_biomass or survey_catches]
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "predator, year, length_class"}}
      - holds:
          name: consumption_or_reason
          arguments:
            condition: (consumption_t is null) = (reason is not null)
    columns:
      - {name: predator, data_type: varchar, description: "{{ doc('predator') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: length_class, data_type: varchar, description: "{{ doc('length_class') }}"}
      - {name: length_min_cm, data_type: double, config: {meta: {unit: cm}},
         description: "The class's lower edge, in cm."}
      - {name: biomass_t, data_type: double, config: {meta: {unit: t}},
         description: "The predator's biomass, in tonnes."}
      - {name: biomass_origin, data_type: varchar,
         description: "`supplied` by length, or `survey` for all lengths together."}
      - {name: period, data_type: varchar, description: That of the diet.}
      - {name: n_stomachs, data_type: bigint, config: {meta: {unit: count}}, description: Stomachs behind the diet.}
      - {name: mass_contribution_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "{{ doc('mass_contribution_pct') }}"}
      - {name: q_b_per_yr, data_type: double, config: {meta: {unit: per year}},
         description: "What it eats in a year, over its own weight."}
      - {name: consumption_t, data_type: double, config: {meta: {unit: t}},
         description: "Biomass x mass contribution x that ration, in tonnes."}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
