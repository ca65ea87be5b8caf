models:
  - name: survey_biomass
    description: >-
      One row for each stock, year, coverage and sex, with the kriged survey biomass and, for comparison, the
      stratified estimate. The table corresponds to Tables 17-20 of DFO Research Document 2022/027.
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
         description: "The mean kriged density at the stock's grid nodes, weighted by the area of each node, in
           kg/km²."}
      - {name: variance_kg2_km4, data_type: double, config: {meta: {unit: (kg/km²)²}},
         description: "The variance of the mean kriged density, in (kg/km²)². It is the block-kriging variance, plus
           the square of any change in the mean density that comes from using tows outside the stock."}
      - {name: cv_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The coefficient of variation of the survey biomass, in percent."}
      - {name: biomass_t, data_type: double, config: {meta: {unit: t}},
         description: "The survey biomass, in tonnes. It is the mean kriged density times the area, unless `origin`
           says that the biomass was supplied."}
      - {name: area_km2, data_type: double, config: {meta: {unit: km²}},
         description: "The area represented by the stock's grid nodes, in km²."}
      - {name: n_stations, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_stations') }}"}
      - {name: n_borrowed, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_borrowed') }}"}
      - {name: variogram_origin, data_type: varchar,
         description: "Whether the variogram used for kriging was `supplied` by the user or `fitted` to the survey's
           tows."}
      - {name: n_negative_nodes, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of grid nodes whose kriged density is negative. The negative values are included in
           the mean density, unless the setting `kriging.negative_nodes` is `zero`."}
      - {name: uncovered_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The percentage of the stock's area that has no tow within the kriging search radius. That area
           is given the mean density of the rest of the stock."}
      - {name: unsexed_pct, data_type: double, config: {meta: {unit: "%"}}, description: "{{ doc('unsexed_pct') }}"}
      - {name: unsampled_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The percentage of the area of the stock's strata that is in strata with no tow."}
      - {name: unsampled_strata, data_type: varchar, description: "The stock's strata that have no tow."}
      - {name: stratified_biomass_t, data_type: double, config: {meta: {unit: t}},
         description: "The stratified estimate of biomass, summed over the sampled strata, in tonnes. Strata with no
           tow add nothing."}
      - {name: stratified_se_t, data_type: double, config: {meta: {unit: t}},
         description: "The standard error of the stratified estimate of biomass, in tonnes."}
      - {name: stratified_area_km2, data_type: double, config: {meta: {unit: km²}},
         description: "The total area of the strata that have at least one tow, in km²."}
      - {name: reason, data_type: varchar, description: Why the kriged estimate is null.}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: origin, data_type: varchar, description: "{{ doc('origin') }}"}
      - {name: biomass_low_t, data_type: double, config: {meta: {unit: t}},
         description: "{{ doc('biomass_low_t') }}"}
      - {name: biomass_high_t, data_type: double, config: {meta: {unit: t}},
         description: "{{ doc('biomass_high_t') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: computed_biomass_t, data_type: double, config: {meta: {unit: t}},
         description: "The biomass kriged from the workspace's tows, in tonnes. It is given even when `biomass_t`
           holds a supplied biomass."}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
