models:
  - name: survey_catches
    description: >-
      One row for each usable survey tow and each species recorded in the survey, with the catch, which is zero if the
      tow caught none. A tow appears only under its own year, even if another year's estimate borrows it.
    config: {materialized: draft_view, meta: {extras: [survey_catches]}}
    data_tests:
      - one_row_per: {arguments: {key: "tow_id, species"}}
    columns:
      - {name: tow_id, data_type: varchar, description: "The identifier of the tow."}
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: year, data_type: bigint, description: "The year of the survey."}
      - {name: stock, data_type: varchar, description: "The stock to which the tow belongs."}
      - {name: coverage, data_type: varchar,
         description: "The part of the survey area: `core` for the area surveyed throughout the series, or `extended`
           for the area that was added later."}
      - {name: catch_kg, data_type: double,
         description: "The catch of all sexes and sizes, as weighed, in kg. Zero if none was caught; null if the catch
           is not known."}
      - {name: catch_n, data_type: double, description: "The number of animals caught. Null if they were not counted."}
      - {name: density_kg_km2, data_type: double,
         description: "The catch per unit of swept area, in kg/km², multiplied by any calibration factor that applies to
           the tow and species."}
      - {name: exclusion, data_type: varchar, description: "The reason why the catch is not known."}
      - {name: n_rows, data_type: bigint,
         description: "The number of raw rows that were summed to give this catch. Any extra columns come from the first
           of those rows."}
      - {name: file, data_type: varchar,
         description: "The raw file that the catch comes from. Null if there is no raw row for this tow and species."}
      - {name: line, data_type: bigint,
         description: "The line number, in the raw file, of the first row that was summed to give this catch."}
