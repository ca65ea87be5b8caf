models:
  - name: survey_stratum_biomass
    description: >-
      One row a stratum, year, coverage and sex: the parts of the stratified estimate. Here a tow belongs to
      its stratum's stock.
    config:
      meta:
        needs: [survey_tows, survey_catches, survey_strata]
        reach: {fishery: [stock, year], survey: [year]}
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "stratum, year, coverage, sex"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: coverage, data_type: varchar, description: "{{ doc('coverage') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: stratum, data_type: varchar, description: Survey stratum.}
      - {name: area_km2, data_type: double, config: {meta: {unit: km²}}, description: "The stratum's area, in km²."}
      - {name: n_stations, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_stations') }}"}
      - {name: density_kg_km2, data_type: double, config: {meta: {unit: kg/km²}},
         description: "Mean density, in kg/km². Null with no tow, or by sex when too much is unsexed."}
      - {name: density_se_kg_km2, data_type: double, config: {meta: {unit: kg/km²}},
         description: "Its standard error, in kg/km². A stratum with one tow takes the mean CV of the stock's other
           strata."}
      - {name: availability_factor, data_type: double, config: {meta: {unit: no unit}},
         description: The setting that biomass is multiplied by.}
      - {name: biomass_t, data_type: double, config: {meta: {unit: t}},
         description: "Area x density x availability, in tonnes."}
      - {name: biomass_se_t, data_type: double, config: {meta: {unit: t}},
         description: "Its standard error, in tonnes."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
