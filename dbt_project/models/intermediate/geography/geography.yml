models:
  - name: int_geography__stock_polygons
    description: "One row a stock polygon: the workspace's own, then the preset's for the other stocks."
    config: {meta: {rows_from: []}}
