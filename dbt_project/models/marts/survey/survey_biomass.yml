models:
  - name: survey_biomass
    description: >-
      One row a stock, year, coverage and sex: kriged biomass (Tables 17-20), with the stratified estimate
      beside it.
    config:
      tags: [core]
      meta:
        needs: [survey_tows, survey_catches, survey_grid or areas]
        reach: {fishery: [stock, year], survey: [year]}
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "stock, year, coverage, sex"}}
      - holds:
          name: biomass_or_reason
          arguments:
            condition: (biomass_t is null) = (reason is not null)
      - holds:
          name: biomass_within_its_interval
          arguments:
            condition: biomass_low_t <= biomass_high_t and biomass_t <= biomass_high_t
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: coverage, data_type: varchar, description: "{{ doc('coverage') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: density_kg_km2, data_type: double, config: {meta: {unit: kg/km²}},
         description: "Area-weighted mean of the kriged nodes, in kg/km²."}
      - {name: variance_kg2_km4, data_type: double, config: {meta: {unit: (kg/km²)²}},
         description: "Its block-kriging variance, plus the square of what borrowed tows changed, in (kg/km²)²."}
      - {name: cv_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "Its coefficient of variation, in percent."}
      - {name: biomass_t, data_type: double, config: {meta: {unit: t}}, description: "Density x area, in tonnes."}
      - {name: area_km2, data_type: double, config: {meta: {unit: km²}},
         description: "Area of the stock's nodes, in km²."}
      - {name: n_stations, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_stations') }}"}
      - {name: n_borrowed, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_borrowed') }}"}
      - {name: variogram_origin, data_type: varchar, description: "`supplied` or `fitted`."}
      - {name: n_negative_nodes, data_type: bigint, config: {meta: {unit: count}},
         description: Number of nodes kriged under zero. They stay in the mean unless `kriging.negative_nodes` is `zero`.}
      - {name: uncovered_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "Share of the area with no tow in range, in percent. It takes the mean of the rest."}
      - {name: unsexed_pct, data_type: double, config: {meta: {unit: "%"}}, description: "{{ doc('unsexed_pct') }}"}
      - {name: unsampled_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "Share of the area of the stock's strata that has no tow, in percent."}
      - {name: unsampled_strata, data_type: varchar, description: Those strata.}
      - {name: stratified_biomass_t, data_type: double, config: {meta: {unit: t}},
         description: "Sum over the sampled strata, in tonnes. Unsampled area is not filled."}
      - {name: stratified_se_t, data_type: double, config: {meta: {unit: t}},
         description: "Its standard error, in tonnes."}
      - {name: stratified_area_km2, data_type: double, config: {meta: {unit: km²}},
         description: "Area of the sampled strata, in km²."}
      - {name: reason, data_type: varchar, description: Why the kriged estimate is null.}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: origin, data_type: varchar, description: "{{ doc('origin') }}"}
      - {name: biomass_low_t, data_type: double, config: {meta: {unit: t}},
         description: "{{ doc('biomass_low_t') }}"}
      - {name: biomass_high_t, data_type: double, config: {meta: {unit: t}},
         description: "{{ doc('biomass_high_t') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: computed_biomass_t, data_type: double, config: {meta: {unit: t}},
         description: "The biomass kriged from the workspace's tows, in tonnes, even where a supplied one is used."}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
