models:
  - name: predator_catch
    description: >-
      One row a stock, predator and year in which it was recorded: its stratified mean catch in the survey's core
      strata.
    config:
      meta: {needs: [survey_tows, survey_catches, survey_strata]}
    data_tests:
      - is_sound: {arguments: {key: "stock, species, year"}}
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - {name: n_stations, description: "{{ doc('n_stations') }}"}
      - name: catch_kg_tow
        description: The mean catch of a tow as it was made, in kg.
      - name: density_kg_km2
        description: The mean density, in kg/km².
      - name: biomass_t
        description: That density over the strata with a tow, in tonnes. It is not corrected for what the trawl misses.
      - name: anomaly_sd
        description: That of the density, in standard deviations of its series.
      - {name: reason, description: "{{ doc('reason') }}"}
      - {name: caveats, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
