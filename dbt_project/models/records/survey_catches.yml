models:
  - name: survey_catches
    description: >-
      One row a usable survey tow and each species of the survey, with a zero where it caught none. A tow is in its
      own year only, though another may borrow it.
    config: {materialized: draft_view, meta: {extras: [survey_catches]}}
    data_tests:
      - one_row_per: {arguments: {key: "tow_id, species"}}
    columns:
      - {name: tow_id, data_type: varchar, description: "The tow."}
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: year, data_type: bigint, description: "The survey's year."}
      - {name: stock, data_type: varchar, description: "The tow's stock."}
      - {name: coverage, data_type: varchar,
         description: "`core` for the area surveyed throughout the series, `extended` for what was added later."}
      - {name: catch_kg, data_type: double,
         description: "All sexes and sizes, in kg, as weighed. Zero if none was caught; null if that is not known."}
      - {name: catch_n, data_type: double, description: "The number caught. Null if it was not counted."}
      - {name: density_kg_km2, data_type: double,
         description: "The catch for each km² swept, in kg. Only the target's is calibrated."}
      - {name: exclusion, data_type: varchar, description: "Why the catch is not known."}
      - {name: n_rows, data_type: bigint,
         description: "The raw rows that it sums. Extra columns are those of the first."}
      - {name: file, data_type: varchar, description: "The raw file of those rows. Null if there are none."}
      - {name: line, data_type: bigint, description: "The line of the first."}
