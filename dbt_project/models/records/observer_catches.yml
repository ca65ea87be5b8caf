models:
  - name: observer_catches
    description: >-
      One row for each usable observed tow and each species that observers have recorded, with the catch, which is zero
      if the tow caught none. The catches are not scaled up to the fleet.
    config: {materialized: draft_view, meta: {extras: [observer_catches]}}
    data_tests:
      - one_row_per: {arguments: {key: "tow_id, species"}}
    columns:
      - {name: tow_id, data_type: varchar, description: "The identifier of the tow."}
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: year, data_type: bigint, description: "The year to which the tow is assigned."}
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: catch_kg, data_type: double,
         description: "The catch of the species, both kept and discarded, in kg. Zero if none was caught; null if the
           catch is not known."}
      - {name: catch_kg_h, data_type: double,
         description: "The catch of the species, both kept and discarded, in kg per hour of trawling."}
      - {name: exclusion, data_type: varchar, description: "The reason why the catch is not known."}
      - {name: n_rows, data_type: bigint,
         description: "The number of raw rows that were summed to give this catch. Any extra columns come from the first
           of those rows."}
      - {name: file, data_type: varchar,
         description: "The raw file that the catch comes from. Null if there is no raw row for this tow and species."}
      - {name: line, data_type: bigint,
         description: "The line number, in the raw file, of the first row that was summed to give this catch."}
