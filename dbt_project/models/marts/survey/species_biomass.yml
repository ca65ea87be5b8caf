models:
  - name: species_biomass
    description: >-
      One row a stock, species and year: the stratified estimate in the core strata, for every species that the year
      recorded. With no strata, each stock is one.
    config:
      tags: [core]
      meta:
        needs: [survey_tows, survey_catches, survey_strata or survey_grid or areas]
        reach: {survey: [year]}
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "stock, species, year"}}
    columns:
      - {name: stock, data_type: varchar, description: "The stock's code, or `total` for all together. Leave that row out of a sum."}
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: "calendar year"}},
         description: "{{ doc('year') }}"}
      - {name: n_stations, data_type: bigint, config: {meta: {unit: "count"}},
         description: "{{ doc('n_stations') }}"}
      - {name: biomass_t, data_type: double, config: {meta: {unit: "t"}},
         description: "Area x mean density over the sampled strata, in tonnes."}
      - {name: se_t, data_type: double, config: {meta: {unit: "t"}},
         description: "Its standard error, in tonnes."}
      - {name: cv_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "Its coefficient of variation, in percent. Null where none was caught."}
      - {name: abundance_million, data_type: double, config: {meta: {unit: "millions"}},
         description: "The same in numbers, in millions. Null if the year counted none."}
      - {name: abundance_se_million, data_type: double, config: {meta: {unit: "millions"}},
         description: "Its standard error, in millions."}
      - {name: unsampled_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "Share of the area that has no tow, and adds nothing, in percent."}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
