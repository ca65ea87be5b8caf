models:
  - name: bycatch_by_species
    description: >-
      One row a stock, year and species but the target. Zero means that no observed tow caught it, and has no
      interval.
    config:
      meta: {needs: [observer_tows, observer_catches, logbooks or fleet_effort or supplied_catch_effort]}
    data_tests:
      - is_sound: {arguments: {key: "stock, year, species"}}
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - name: bycatch_kg
        description: The fleet's catch, in kg.
      - name: bycatch_low_kg
        description: Lower end of its interval, in kg.
      - name: bycatch_high_kg
        description: Upper end of its interval, in kg.
      - name: cv_pct
        description: Its coefficient of variation, in percent.
      - {name: imputed, description: "{{ doc('imputed') }}"}
      - {name: bycatch_thousand, description: "{{ doc('bycatch_thousand') }}"}
      - name: n_measured
        description: Number of animals measured.
      - name: n_observed_tows
        description: Number of observed tows whose catch is known.
      - name: n_tows
        description: Number of those that caught the species.
      - {name: occurrence_pct, description: "{{ doc('occurrence_pct') }}"}
      - name: observed_kg
        description: Its weight in them, in kg.
      - {name: n_vessels, description: "{{ doc('n_vessels') }}"}
      - {name: reason, description: "{{ doc('reason') }}"}
      - {name: caveats, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
