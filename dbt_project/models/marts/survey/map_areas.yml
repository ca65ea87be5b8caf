models:
  - name: map_areas
    description: >-
      One row a polygon to draw on maps: the stocks' borders in use, closures, and any land that was supplied.
    config:
      meta: {needs: []}
    data_tests:
      - is_sound
    columns:
      - name: kind
        description: "`stock`, `closure` or `land`."
      - name: name
        description: Its name; for a stock, its code.
      - name: geometry
        description: As well-known text, in degrees of longitude and latitude.
