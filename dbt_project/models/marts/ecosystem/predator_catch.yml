models:
  - name: predator_catch
    description: >-
      One row a stock, predator and year in which it was recorded: its stratified mean catch in the survey's core
      strata.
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
         description: "The mean catch of a tow as it was made, in kg."}
      - {name: density_kg_km2, data_type: double, config: {meta: {unit: kg/km²}},
         description: "The mean density, in kg/km²."}
      - {name: biomass_t, data_type: double, config: {meta: {unit: t}},
         description: "That density over the strata with a tow, in tonnes. It is not corrected for what the trawl
           misses."}
      - {name: anomaly_sd, data_type: double, config: {meta: {unit: standard deviations}},
         description: "That of the density, in standard deviations of its series."}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
