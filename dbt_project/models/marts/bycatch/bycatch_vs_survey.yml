models:
  - name: bycatch_vs_survey
    description: >-
      One row a year and species: the bycatch of all stocks, and its share of what the survey estimates (as Tables 34
      and 35).
    config:
      meta: {needs: [observer_tows, observer_catches, logbooks or fleet_effort or supplied_catch_effort]}
    data_tests:
      - is_sound: {arguments: {key: "year, species"}}
    columns:
      - {name: year, description: "{{ doc('year') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - name: bycatch_t
        description: In tonnes.
      - name: bycatch_thousand
        description: In thousands of animals. Stocks with no length sample take the others' mean weight.
      - {name: occurrence_pct, description: "{{ doc('occurrence_pct') }}"}
      - name: survey_biomass_t
        description: >-
          The supplied biomass, else the stratified one of all sizes, in tonnes. Null if the survey has no record of
          the species that year.
      - name: survey_thousand
        description: The supplied abundance, in thousands.
      - name: origin
        description: Whether that biomass is `supplied` or `computed`.
      - name: n_vessels
        description: Number of observed vessels in the stock that has the most.
      - {name: reason, description: "{{ doc('reason') }}"}
      - {name: caveats, description: "{{ doc('caveats') }}"}
      - name: ratio_biomass_pct
        description: Bycatch as a share of the biomass, in percent.
      - name: ratio_number_pct
        description: Bycatch as a share of the abundance, in percent.
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
