models:
  - name: virgin_biomass
    description: >-
      One row for each developing stock or region, with its estimated virgin biomass (B0). The table corresponds to
      Table 4 and the means in Table 5 of CAFSAC Research Document 80/67.
    config:
      meta:
        needs: [survey_strata or supplied_biomass_estimates or supplied_gear_effort or logbooks]
        disclosure: {public: true, because: estimates of a stock are public whatever the number of vessels}
    data_tests:
      - is_sound: {arguments: {key: "stock, region"}}
      - is_sum_of:
          name: grounds_sum_to_the_virgin_biomass
          arguments:
            whole: mean_adjusted_biomass_t
            parts: ref('combined_biomass')
            part: mean_adjusted_biomass_t
            key: stock
            whole_where: basis = 'surveys'
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: region, data_type: varchar, description: "{{ doc('region') }}"}
      - {name: basis, data_type: varchar,
         description: "How the virgin biomass was estimated: `surveys` for the sum over the fishing grounds in
           `combined_biomass`, or `estimates` for the mean of the stock's values in `biomass_estimates`. The second is
           used if the stock has no survey by stratum."}
      - {name: area_nmi2, data_type: double, config: {meta: {unit: nmi²}}, description: "{{ doc('area_nmi2') }}"}
      - {name: mean_adjusted_biomass_t, data_type: double, config: {meta: {unit: t}},
         description: "The virgin biomass (B0) after the availability factor is applied, in tonnes."}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
