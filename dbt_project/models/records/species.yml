models:
  - name: species
    description: >-
      One row for each species that appears in the settings or in the records, with its names.
    config: {meta: {rows_from: []}}
    data_tests:
      - one_row_per: {arguments: {key: "species"}}
    columns:
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: name, data_type: varchar,
         description: "The English name of the species. If the settings do not list the species, this is its name as
           written in the raw files."}
      - {name: name_fr, data_type: varchar,
         description: "The French name of the species or, if the settings give none, the same as `name`."}
      - {name: is_target, data_type: boolean,
         description: "Whether this is the target species, which is the one being assessed."}
      - {name: is_in_settings, data_type: boolean,
         description: "Whether the settings list the species and give it a code."}
