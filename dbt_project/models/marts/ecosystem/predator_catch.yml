models:
  - name: predator_catch
    description: >-
      One row for each stock, predator and year in which the predator was recorded, with its stratified mean catch in
      the survey's core strata.
    config:
      meta:
        needs: [survey_tows, survey_catches, survey_strata]
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "stock, species, year"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: n_stations, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_stations') }}"}
      - {name: catch_kg_tow, data_type: double, config: {meta: {unit: kg/tow}},
         description: "The stratified mean catch of the predator, in kg per tow. The catches are not standardized for
           the area that each tow swept."}
      - {name: density_kg_km2, data_type: double, config: {meta: {unit: kg/km²}},
         description: "The stratified mean density of the predator, in kg/km²."}
      - {name: biomass_t, data_type: double, config: {meta: {unit: t}},
         description: "The predator's biomass, in tonnes: its mean density times the area of the sampled strata. It is
           not corrected for the catchability of the trawl."}
      - {name: anomaly_sd, data_type: double, config: {meta: {unit: standard deviations}},
         description: "The standardized anomaly of the predator's density: the year's density minus the mean of the
           series, divided by the standard deviation of the series."}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
