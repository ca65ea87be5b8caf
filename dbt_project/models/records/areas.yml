models:
  - name: areas
    description: >-
      One row a polygon, whether supplied or the preset's. An area may have several.
    config: {meta: {extras: [areas]}}
    data_tests:
      - one_row_per: {arguments: {key: "area_id"}}
    columns:
      - {name: area_id, data_type: bigint, description: "The polygon, in this warehouse only."}
      - {name: kind, data_type: varchar, description: "What it outlines, as in the source `areas`."}
      - {name: stock, data_type: varchar, description: "For a stock's polygon, its code."}
      - {name: name, data_type: varchar, description: "In English."}
      - {name: name_fr, data_type: varchar, description: "In French, for a stock; else the same."}
      - {name: coverage, data_type: varchar,
         description: "`core` for the area surveyed throughout the series, `extended` for what was added later."}
      - {name: closed_from, data_type: date, description: "For a closure, its first day. Null means from the start."}
      - {name: geometry, data_type: varchar, description: "Well-known text, in longitude and latitude."}
      - {name: file, data_type: varchar, description: "Its raw file. Null for the preset's."}
      - {name: line, data_type: bigint, description: "The feature's number in that file."}
