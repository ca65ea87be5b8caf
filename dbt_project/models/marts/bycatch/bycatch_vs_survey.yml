models:
  - name: bycatch_vs_survey
    description: >-
      One row a year and species: the bycatch of all stocks, and its share of what the survey estimates (as Tables 34
      and 35).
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
      - {name: bycatch_t, data_type: double, config: {meta: {unit: t}}, description: In tonnes.}
      - {name: bycatch_thousand, data_type: double, config: {meta: {unit: thousands}},
         description: In thousands of animals. Stocks with no length sample take the others' mean weight.}
      - {name: occurrence_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "{{ doc('occurrence_pct') }}"}
      - {name: survey_biomass_t, data_type: double, config: {meta: {unit: t}},
         description: "The supplied biomass, else the stratified one of all sizes, in tonnes. Null if the survey has no
           record of the species that year."}
      - {name: survey_thousand, data_type: double, config: {meta: {unit: thousands}},
         description: "The supplied abundance, in thousands."}
      - {name: origin, data_type: varchar, description: Whether that biomass is `supplied` or `computed`.}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}},
         description: Number of observed vessels in the stock that has the most.}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: ratio_biomass_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "Bycatch as a share of the biomass, in percent."}
      - {name: ratio_number_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "Bycatch as a share of the abundance, in percent."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
