models:
  - name: map_areas
    description: >-
      One row a polygon to draw on maps: the stocks' borders in use, closures, and any land that was supplied.
    config:
      meta:
        needs: []
        disclosure: {public: true}
    data_tests:
      - is_sound
    columns:
      - {name: kind, data_type: varchar, description: "`stock`, `closure` or `land`."}
      - {name: name, data_type: varchar, description: "Its name; for a stock, its code."}
      - {name: geometry, data_type: varchar, description: "As well-known text, in degrees of longitude and latitude."}
