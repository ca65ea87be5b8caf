models:
  - name: vms_cells
    description: One row a year and cell that was trawled. An interval counts in the cell of its later position.
    config:
      meta: {needs: [vms_positions]}
    data_tests:
      - is_sound: {arguments: {key: "year, south_deg, west_deg"}}
    columns:
      - {name: year, description: "{{ doc('year') }}"}
      - {name: south_deg, description: "{{ doc('south_deg') }}"}
      - {name: west_deg, description: "{{ doc('west_deg') }}"}
      - {name: cell_minutes, description: "{{ doc('square_minutes') }}"}
      - name: area_km2
        description: Its area, in km².
      - name: effort_h
        description: Hours of trawling.
      - name: swept_area_km2
        description: Distance trawled times the trawl's width, in km².
      - name: intensity_pct
        description: Swept area as a share of the cell's, in percent. Over 100, ground was swept more than once.
      - {name: n_vessels, description: "{{ doc('n_vessels') }}"}
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
