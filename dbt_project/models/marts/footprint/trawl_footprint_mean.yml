models:
  - name: trawl_footprint_mean
    description: >-
      One row an intensity, for each cell's yearly mean over the final years that were tracked (the last rows of Table
      29).
    config:
      meta: {needs: [vms_positions]}
    data_tests:
      - is_sound: {arguments: {key: "intensity_above_pct"}}
    columns:
      - name: period_start
        description: First of those years.
      - name: period_end
        description: Last of them.
      - {name: intensity_above_pct, description: "{{ doc('intensity_above_pct') }}"}
      - name: effort_h
        description: Hours of trawling in those cells in a mean year.
      - name: swept_area_km2
        description: Area swept in them in a mean year, in km².
      - {name: ground_area_km2, description: "{{ doc('ground_area_km2') }}"}
      - {name: n_vessels, description: "{{ doc('n_vessels') }}"}
      - name: n_years
        description: Number of years averaged.
      - {name: caveats, description: "{{ doc('caveats') }}"}
