models:
  - name: bycatch_at_length
    description: >-
      One row a stock, year, species and length class: the animals that observers measured, and the fleet's catch of
      that length.
    config:
      meta: {needs: [observer_tows, observer_catches, logbooks or fleet_effort or supplied_catch_effort, observer_lengths]}
    data_tests:
      - is_sound: {arguments: {key: "stock, year, species, length_cm"}}
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - name: length_cm
        description: Lower edge of the length class, in cm.
      - name: n_measured
        description: Number of animals measured.
      - {name: n_vessels, description: "{{ doc('n_vessels') }}"}
      - {name: bycatch_thousand, description: "{{ doc('bycatch_thousand') }}"}
      - {name: reason, description: "{{ doc('reason') }}"}
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
