models:
  - name: survey_stratum_biomass
    description: >-
      One row for each stratum, year, coverage and sex, with the stratum's contribution to the stratified estimate of
      biomass. In this table, a tow is assigned to the stock of its stratum.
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
      - {name: stratum, data_type: varchar, description: "The survey stratum."}
      - {name: area_km2, data_type: double, config: {meta: {unit: km²}}, description: "The stratum's area, in km²."}
      - {name: n_stations, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_stations') }}"}
      - {name: density_kg_km2, data_type: double, config: {meta: {unit: kg/km²}},
         description: "The mean density of the stratum's tows, in kg/km². Null if the stratum has no tow. The density
           of a sex is also null if too much of the stock's catch was not sexed."}
      - {name: density_se_kg_km2, data_type: double, config: {meta: {unit: kg/km²}},
         description: "The standard error of the stratum's mean density, in kg/km². For a stratum with one tow, it is
           computed from the mean coefficient of variation of the stock's other strata."}
      - {name: availability_factor, data_type: double, config: {meta: {unit: no unit}},
         description: "The factor by which the stratum's biomass is multiplied, from the setting
           `survey.availability_factor`."}
      - {name: biomass_t, data_type: double, config: {meta: {unit: t}},
         description: "The stratum's biomass, in tonnes: its area times its mean density times the availability
           factor."}
      - {name: biomass_se_t, data_type: double, config: {meta: {unit: t}},
         description: "The standard error of the stratum's biomass, in tonnes."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
