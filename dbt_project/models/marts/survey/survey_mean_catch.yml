models:
  - name: survey_mean_catch
    description: "One row a stock, year, coverage and sex: the plain mean of its tows (Table 13)."
    config:
      meta: {needs: [survey_tows, survey_catches]}
    data_tests:
      - is_sound: {arguments: {key: "stock, year, coverage, sex"}}
      - holds:
          name: mean_catch_or_reason
          arguments:
            condition: (density_kg_km2 is null) = (reason is not null)
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - {name: coverage, description: "{{ doc('coverage') }}"}
      - {name: sex, description: "{{ doc('sex') }}"}
      - {name: n_stations, description: "{{ doc('n_stations') }}"}
      - name: density_kg_km2
        description: Mean density, zeros included, in kg/km².
      - name: density_se_kg_km2
        description: Its standard error, in kg/km². Null with one tow.
      - {name: n_borrowed, description: "{{ doc('n_borrowed') }}"}
      - {name: unsexed_pct, description: "{{ doc('unsexed_pct') }}"}
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
      - {name: reason, description: "{{ doc('reason') }}"}
      - {name: caveats, description: "{{ doc('caveats') }}"}
