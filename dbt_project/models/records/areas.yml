models:
  - name: areas
    description: >-
      One row for each polygon, whether it comes from a raw file or from the preset. An area may consist of several
      polygons.
    config: {meta: {extras: [areas]}}
    data_tests:
      - one_row_per: {arguments: {key: "area_id"}}
    columns:
      - {name: area_id, data_type: bigint,
         description: "The number of the polygon. It has meaning only within this warehouse."}
      - {name: kind, data_type: varchar,
         description: "The kind of area that the polygon outlines, with the same codes as in the source `areas`."}
      - {name: stock, data_type: varchar, description: "The stock's code, if the polygon outlines a stock."}
      - {name: name, data_type: varchar, description: "The name of the area. For a stock, this is its English name."}
      - {name: name_fr, data_type: varchar,
         description: "The French name of the area if it is a stock, and otherwise the same as `name`."}
      - {name: coverage, data_type: varchar,
         description: "The part of the survey area: `core` for the area surveyed throughout the series, or `extended`
           for the area that was added later."}
      - {name: closed_from, data_type: date,
         description: "For a fishery closure, the first day on which the area was closed. Null means that it was closed
           from the start."}
      - {name: geometry, data_type: varchar,
         description: "The polygon as well-known text (WKT), in degrees of longitude and latitude."}
      - {name: file, data_type: varchar,
         description: "The raw file that the polygon comes from. Null if it comes from the preset."}
      - {name: line, data_type: bigint, description: "The number of the polygon's feature in its raw file."}
