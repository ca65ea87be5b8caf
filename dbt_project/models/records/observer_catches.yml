models:
  - name: observer_catches
    description: >-
      One row a usable observed tow and each species that observers have recorded, with a zero where it caught none.
      It is not raised to the fleet.
    config: {materialized: draft_view, meta: {extras: [observer_catches]}}
    data_tests:
      - one_row_per: {arguments: {key: "tow_id, species"}}
    columns:
      - {name: tow_id, data_type: varchar, description: "The tow."}
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: year, data_type: bigint, description: "The year that the tow counts in."}
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: catch_kg, data_type: double,
         description: "Kept or not, in kg. Zero if none was caught; null if that is not known."}
      - {name: catch_kg_h, data_type: double, description: "The same, for each hour of trawling."}
      - {name: exclusion, data_type: varchar, description: "Why the catch is not known."}
      - {name: n_rows, data_type: bigint,
         description: "The raw rows that it sums. Extra columns are those of the first."}
      - {name: file, data_type: varchar, description: "The raw file of those rows. Null if there are none."}
      - {name: line, data_type: bigint, description: "The line of the first."}
