models:
  - name: biomass_estimates
    description: One row an estimate of a developing stock's biomass, or of one ground's (Table 5 of 80/67).
    config:
      meta: {needs: [survey_strata or supplied_biomass_estimates or supplied_gear_effort or logbooks]}
    data_tests:
      - is_sound: {arguments: {key: "stock, region, period, method, source"}}
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: region, description: "{{ doc('region') }}"}
      - name: period
        description: Its year or years.
      - name: method
        description: "`survey` for swept area; `cpue` for the areal expansion of the standardized catch rate."
      - name: source
        description: Who made a supplied one.
      - name: biomass_t
        description: In tonnes.
      - {name: origin, description: "{{ doc('origin') }}"}
      - {name: n_vessels, description: "{{ doc('n_vessels') }}"}
      - {name: adjusted_biomass_t, description: "{{ doc('adjusted_biomass_t') }}"}
