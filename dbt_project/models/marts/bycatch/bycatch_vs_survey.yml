models:
  - name: bycatch_vs_survey
    description: >-
      One row for each year and species, with the bycatch in all stocks together and its ratio to the survey's
      estimate for the species. The table is similar to Tables 34 and 35 of DFO Research Document 2022/027.
    config:
      meta:
        needs: [observer_tows, observer_catches, logbooks or fleet_effort or supplied_catch_effort]
        disclosure:
          public: true
          activities: [observed, landed, fished]
          withhold_if: {withheld: bycatch_by_species, same: [year, species]}
    data_tests:
      - is_sound: {arguments: {key: "year, species"}}
    columns:
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: bycatch_t, data_type: double, config: {meta: {unit: t}},
         description: "The estimated bycatch of the species in all stocks together, in tonnes."}
      - {name: bycatch_thousand, data_type: double, config: {meta: {unit: thousands}},
         description: "The estimated bycatch of the species in all stocks together, in thousands of animals. For a
           stock with no length sample, weight is converted to numbers with the mean weight of an animal in the other
           stocks."}
      - {name: occurrence_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "{{ doc('occurrence_pct') }}"}
      - {name: survey_biomass_t, data_type: double, config: {meta: {unit: t}},
         description: "The survey biomass of the species, in tonnes. It is the supplied biomass if there is one, and
           otherwise the stratified estimate for all sizes. Null if the survey has no record of the species that
           year."}
      - {name: survey_thousand, data_type: double, config: {meta: {unit: thousands}},
         description: "The supplied survey abundance of the species, in thousands of animals."}
      - {name: origin, data_type: varchar,
         description: "Whether the species' survey biomass was `supplied` by the user or `computed` from the survey's
           tows."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}},
         description: "The largest number of observed vessels in any one stock that year."}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: ratio_biomass_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The weight of the bycatch as a percentage of the species' survey biomass."}
      - {name: ratio_number_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The number of animals in the bycatch as a percentage of the species' survey abundance."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
