models:
  - name: stratified_abundance_at_length
    description: >-
      One row for each stock, year, sex and length class, with the stratified estimate of its numbers in the core survey
      area. It needs no grid. Without `survey_strata`, each stock is one stratum.
    config:
      meta:
        needs: [survey_tows, survey_catches, survey_lengths]
        rows_from: [int_abundance__design_tows]
        reach: {fishery: [stock, year], survey: [year]}
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "stock, year, sex, length_mm"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: sex, data_type: varchar, description: "The sex: `male`, `female` or `unsexed`."}
      - {name: length_mm, data_type: double, config: {meta: {unit: mm}}, description: "{{ doc('length_mm') }}"}
      - {name: density_n_km2, data_type: double, config: {meta: {unit: animals/km²}},
         description: "The stratified mean density over the strata that have tows, in animals per km²."}
      - {name: density_se_n_km2, data_type: double, config: {meta: {unit: animals/km²}},
         description: "The standard error of that density, from tows that are resampled within their strata."}
      - {name: abundance_million, data_type: double, config: {meta: {unit: millions}},
         description: "The abundance, in millions of animals. Null if neither strata nor a grid give the stock's area."}
      - {name: se_million, data_type: double, config: {meta: {unit: millions}},
         description: "The standard error of the abundance, in millions."}
      - {name: n_tows, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of tows in which animals of this sex and class were measured."}
      - {name: n_measured, data_type: double, config: {meta: {unit: count}},
         description: "The number of animals of this sex and class that were measured, before any subsample factor."}
      - {name: is_provisional, data_type: boolean,
         description: "{{ doc('is_provisional') }}"}
      - {name: caveats, data_type: varchar,
         description: "{{ doc('caveats') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
