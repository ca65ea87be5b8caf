models:
  - name: biomass_estimates
    description: One row an estimate of a developing stock's biomass, or of one ground's (Table 5 of 80/67).
    config:
      meta:
        needs: [survey_strata or supplied_biomass_estimates or supplied_gear_effort or logbooks]
        disclosure:
          public: true
          totals_by: stock, region
    data_tests:
      - is_sound: {arguments: {key: "stock, region, period, method, source"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: region, data_type: varchar, description: "{{ doc('region') }}"}
      - {name: period, data_type: varchar, description: Its year or years.}
      - {name: method, data_type: varchar,
         description: "`survey` for swept area; `cpue` for the areal expansion of the standardized catch rate."}
      - {name: source, data_type: varchar, description: Who made a supplied one.}
      - {name: biomass_t, data_type: double, config: {meta: {unit: t}}, description: In tonnes.}
      - {name: origin, data_type: varchar, description: "{{ doc('origin') }}"}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: adjusted_biomass_t, data_type: double, config: {meta: {unit: t}},
         description: "{{ doc('adjusted_biomass_t') }}"}
