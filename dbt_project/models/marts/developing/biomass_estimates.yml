models:
  - name: biomass_estimates
    description: >-
      One row for each supplied or computed estimate of the biomass of a developing stock, or of one of its fishing
      grounds. The table corresponds to Table 5 of CAFSAC Research Document 80/67.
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
      - {name: period, data_type: varchar,
         description: "The year or the range of years to which the biomass estimate applies."}
      - {name: method, data_type: varchar,
         description: "The method of the biomass estimate: `survey` for a swept-area estimate, or `cpue` for the areal
           expansion of the standardized catch rate."}
      - {name: source, data_type: varchar,
         description: "The author of a supplied biomass estimate. Null for a computed estimate."}
      - {name: biomass_t, data_type: double, config: {meta: {unit: t}},
         description: "The estimated biomass before the availability factor is applied, in tonnes."}
      - {name: origin, data_type: varchar, description: "{{ doc('origin') }}"}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: adjusted_biomass_t, data_type: double, config: {meta: {unit: t}},
         description: "{{ doc('adjusted_biomass_t') }}"}
