models:
  - name: species_biomass
    description: >-
      One row for each stock, species and year, with the stratified survey estimates of biomass and abundance in the
      core strata. Every species that the survey recorded in the year is included. If no strata are supplied, each
      stock is treated as one stratum.
    config:
      tags: [core]
      meta:
        needs: [survey_tows, survey_catches, survey_strata or survey_grid or areas]
        reach: {survey: [year]}
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "stock, species, year"}}
    columns:
      - {name: stock, data_type: varchar,
         description: "The stock's code, or `total` for all stocks together. Leave the `total` rows out when you sum
           over stocks."}
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: "calendar year"}},
         description: "{{ doc('year') }}"}
      - {name: n_stations, data_type: bigint, config: {meta: {unit: "count"}},
         description: "{{ doc('n_stations') }}"}
      - {name: biomass_t, data_type: double, config: {meta: {unit: "t"}},
         description: "The stratified estimate of the species' biomass, in tonnes: area times mean density, summed
           over the sampled strata. The availability factor is applied to the target species only."}
      - {name: se_t, data_type: double, config: {meta: {unit: "t"}},
         description: "The standard error of the species' biomass, in tonnes."}
      - {name: cv_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The coefficient of variation of the species' biomass, in percent. Null if none of the species
           was caught."}
      - {name: abundance_million, data_type: double, config: {meta: {unit: "millions"}},
         description: "The stratified estimate of the species' abundance, in millions of animals. Null if the species
           was not counted in any tow that year."}
      - {name: abundance_se_million, data_type: double, config: {meta: {unit: "millions"}},
         description: "The standard error of the species' abundance, in millions of animals."}
      - {name: unsampled_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The percentage of the area of the core strata that is in strata with no tow. Those strata add
           nothing to the estimates."}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
