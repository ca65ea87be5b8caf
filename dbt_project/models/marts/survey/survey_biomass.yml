models:
  - name: survey_biomass
    description: >-
      One row a stock, year, coverage and sex: kriged biomass (Tables 17-20), with the stratified estimate
      beside it.
    config:
      meta: {needs: [survey_tows, survey_catches, survey_grid or areas]}
    data_tests:
      - is_sound: {arguments: {key: "stock, year, coverage, sex"}}
      - holds:
          name: biomass_or_reason
          arguments:
            condition: (biomass_t is null) = (reason is not null)
      - holds:
          name: biomass_within_its_interval
          arguments:
            condition: biomass_t between biomass_low_t and biomass_high_t
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - {name: coverage, description: "{{ doc('coverage') }}"}
      - {name: sex, description: "{{ doc('sex') }}"}
      - name: density_kg_km2
        description: Area-weighted mean of the kriged nodes, in kg/km².
      - name: variance_kg2_km4
        description: Its block-kriging variance, in (kg/km²)².
      - name: cv_pct
        description: Its coefficient of variation, in percent.
      - name: biomass_t
        description: Density x area, in tonnes.
      - name: biomass_low_t
        description: Lower end of the normal interval at `survey.confidence_pct`, in tonnes; at least 0.
      - name: biomass_high_t
        description: Upper end of that interval, in tonnes.
      - name: area_km2
        description: Area of the stock's nodes, in km².
      - {name: n_stations, description: "{{ doc('n_stations') }}"}
      - {name: n_borrowed, description: "{{ doc('n_borrowed') }}"}
      - name: variogram_origin
        description: "`supplied` or `fitted`."
      - name: n_negative_nodes
        description: Number of nodes kriged under zero. They stay in the mean.
      - name: uncovered_pct
        description: Share of the area with no tow in range, in percent. It takes the mean of the rest.
      - {name: unsexed_pct, description: "{{ doc('unsexed_pct') }}"}
      - name: unsampled_pct
        description: Share of the area of the stock's strata that has no tow, in percent.
      - name: unsampled_strata
        description: Those strata.
      - name: stratified_biomass_t
        description: Sum over the sampled strata, in tonnes. Unsampled area is not filled.
      - name: stratified_se_t
        description: Its standard error, in tonnes.
      - name: stratified_area_km2
        description: Area of the sampled strata, in km².
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
      - {name: origin, description: "{{ doc('origin') }}"}
      - name: reason
        description: Why the kriged estimate is null.
      - {name: caveats, description: "{{ doc('caveats') }}"}
