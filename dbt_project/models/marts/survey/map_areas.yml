models:
  - name: map_areas
    description: >-
      One row for each polygon that is drawn on maps, with its name and outline. The polygons are the stock boundaries
      in use, and any closures, subareas and land that were supplied.
    config:
      meta:
        needs: []
        disclosure: {public: true}
    data_tests:
      - is_sound
    columns:
      - {name: kind, data_type: varchar,
         description: "What the polygon represents: `stock`, `closure`, `subarea` or `land`."}
      - {name: name, data_type: varchar,
         description: "The name of the polygon. For a stock boundary, this is the stock's code."}
      - {name: geometry, data_type: varchar,
         description: "The outline of the polygon as well-known text (WKT), in degrees of longitude and latitude."}
