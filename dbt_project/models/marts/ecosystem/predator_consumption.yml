models:
  - name: predator_consumption
    description: >-
      One row for each predator, year and length class, with the estimated weight of the target species that the
      predator ate. The length classes of a year can be added together. The estimate is rough, because the survey
      biomass is a relative index and the ration is theoretical.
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
         description: "The lower bound of the predator's length class, in cm."}
      - {name: biomass_t, data_type: double, config: {meta: {unit: t}},
         description: "The biomass of the predator in the length class, in tonnes."}
      - {name: biomass_origin, data_type: varchar,
         description: "The source of the predator's biomass: `supplied` by length, or estimated from the `survey` for
           all lengths together."}
      - {name: period, data_type: varchar,
         description: "The period of `predator_diet` whose diet is used. It is the period nearest to the row's year."}
      - {name: n_stomachs, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of stomachs from which the diet was estimated."}
      - {name: mass_contribution_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "{{ doc('mass_contribution_pct') }}"}
      - {name: q_b_per_yr, data_type: double, config: {meta: {unit: per year}},
         description: "The predator's ration (Q/B): the weight of food that it eats in a year, divided by its own
           weight."}
      - {name: consumption_t, data_type: double, config: {meta: {unit: t}},
         description: "The weight of the target species that the predator ate in the year, in tonnes. It is the
           predator's biomass times its ration (Q/B) times the target species' share of the diet by weight."}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
