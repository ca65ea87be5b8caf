models:
  - name: bycatch_at_length
    description: >-
      One row for each stock, year, species and length class, with the number of animals that observers measured and
      the fleet's estimated catch in numbers.
    config:
      meta:
        needs: [observer_tows, observer_catches, logbooks or fleet_effort or supplied_catch_effort, observer_lengths]
        disclosure:
          public: true
          activities: [observed, landed, fished]
          totals_by: stock, year, species
          withhold_if: {withheld: bycatch_by_species, same: [stock, year, species]}
    data_tests:
      - is_sound: {arguments: {key: "stock, year, species, length_cm"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: length_cm, data_type: double, config: {meta: {unit: cm}},
         description: "The lower bound of the length class, in cm."}
      - {name: n_measured, data_type: double, config: {meta: {unit: count}},
         description: "The number of animals of the species that observers measured in the length class."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: bycatch_thousand, data_type: double, config: {meta: {unit: thousands}},
         description: "{{ doc('bycatch_thousand') }}"}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
