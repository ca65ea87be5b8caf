models:
  - name: combined_biomass
    description: >-
      One row a fishing ground of a developing stock: the mean of its whole surveys, with the catch between put back
      (Table 3 of 80/67).
    config:
      meta:
        needs: [survey_strata, survey_tows or supplied_stratum_densities]
        disclosure: {public: true, because: estimates of a stock are public whatever the number of vessels}
    data_tests:
      - is_sound: {arguments: {key: "stock, region, ground"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: region, data_type: varchar, description: "{{ doc('region') }}"}
      - {name: ground, data_type: varchar, description: The fishing ground.}
      - {name: strata, data_type: varchar, description: Its strata.}
      - {name: area_nmi2, data_type: double, config: {meta: {unit: nmi²}}, description: "{{ doc('area_nmi2') }}"}
      - {name: catch_t, data_type: double, config: {meta: {unit: t}},
         description: "Catch between the first survey and the last, in tonnes."}
      - {name: mean_adjusted_biomass_t, data_type: double, config: {meta: {unit: t}},
         description: "The mean, with the availability factor, in tonnes."}
      - {name: n_surveys, data_type: bigint, config: {meta: {unit: count}},
         description: Number of years in which all of its strata were sampled.}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
