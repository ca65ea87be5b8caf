models:
  - name: survey_stratum_biomass
    description: >-
      One row a stratum, year, coverage and sex: the parts of the stratified estimate. Here a tow belongs to
      its stratum's stock.
    config:
      meta: {needs: [survey_tows, survey_catches, survey_strata]}
    data_tests:
      - is_sound: {arguments: {key: "stratum, year, coverage, sex"}}
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - {name: coverage, description: "{{ doc('coverage') }}"}
      - {name: sex, description: "{{ doc('sex') }}"}
      - name: stratum
        description: Survey stratum.
      - name: area_km2
        description: The stratum's area, in km².
      - {name: n_stations, description: "{{ doc('n_stations') }}"}
      - name: density_kg_km2
        description: Mean density, in kg/km². Null with no tow, or by sex when too much is unsexed.
      - name: density_se_kg_km2
        description: >-
          Its standard error, in kg/km². A stratum with one tow takes the mean CV of the stock's other strata.
      - name: availability_factor
        description: The setting that biomass is multiplied by.
      - name: biomass_t
        description: Area x density x availability, in tonnes.
      - name: biomass_se_t
        description: Its standard error, in tonnes.
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
