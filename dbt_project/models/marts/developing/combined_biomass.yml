models:
  - name: combined_biomass
    description: >-
      One row for each fishing ground of a developing stock, with its mean biomass over the surveys that sampled all
      of its strata. The catch taken since the first of those surveys is added back to each later one. The table
      corresponds to Table 3 of CAFSAC Research Document 80/67.
    config:
      meta:
        needs: [survey_strata, survey_tows or supplied_stratum_densities]
        disclosure: {public: true, because: estimates of a stock are public whatever the number of vessels}
    data_tests:
      - is_sound: {arguments: {key: "stock, region, ground"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: region, data_type: varchar, description: "{{ doc('region') }}"}
      - {name: ground, data_type: varchar, description: "The name of the fishing ground."}
      - {name: strata, data_type: varchar,
         description: "The survey strata that make up the fishing ground, joined by `+`."}
      - {name: area_nmi2, data_type: double, config: {meta: {unit: nmi²}}, description: "{{ doc('area_nmi2') }}"}
      - {name: catch_t, data_type: double, config: {meta: {unit: t}},
         description: "The commercial catch on the fishing ground between its first and last complete surveys, in
           tonnes."}
      - {name: mean_adjusted_biomass_t, data_type: double, config: {meta: {unit: t}},
         description: "The mean biomass of the fishing ground over its complete surveys, in tonnes. Each survey's
           biomass is multiplied by the availability factor, and the catch since the first survey is added back."}
      - {name: n_surveys, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of years in which all the strata of the fishing ground were sampled."}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
