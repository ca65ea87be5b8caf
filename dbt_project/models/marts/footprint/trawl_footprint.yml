models:
  - name: trawl_footprint
    description: "One row a year and an intensity: the effort and ground above it (Table 29)."
    config:
      meta: {needs: [vms_positions]}
    data_tests:
      - is_sound: {arguments: {key: "period_start, intensity_above_pct"}}
      - holds:
          name: swept_area_is_above_its_intensity
          arguments:
            condition: 100 * swept_area_km2 >= (1 - 1e-9) * intensity_above_pct * ground_area_km2
    columns:
      - {name: period_start, description: "{{ doc('year') }}"}
      - name: period_end
        description: The same year.
      - {name: intensity_above_pct, description: "{{ doc('intensity_above_pct') }}"}
      - name: effort_h
        description: Hours of trawling in those cells.
      - name: swept_area_km2
        description: Area swept in them, in km².
      - {name: ground_area_km2, description: "{{ doc('ground_area_km2') }}"}
      - {name: n_vessels, description: "{{ doc('n_vessels') }}"}
      - {name: caveats, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
