models:
  - name: species
    description: >-
      One row a species of the settings or of the records.
    config: {meta: {rows_from: []}}
    data_tests:
      - one_row_per: {arguments: {key: "species"}}
    columns:
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: name, data_type: varchar, description: "In English; as the files write it, if the settings give none."}
      - {name: name_fr, data_type: varchar, description: "In French."}
      - {name: is_target, data_type: boolean, description: "Whether it is the species assessed."}
      - {name: is_in_settings, data_type: boolean, description: "Whether the settings give it a code."}
