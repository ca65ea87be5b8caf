models:
  - name: vms_cells
    description: >-
      One row for each year and grid cell that was trawled, with the effort and swept area inferred from vessel
      monitoring system (VMS) positions. The interval between two positions is assigned to the cell of the later
      position.
    config:
      meta:
        needs: [vms_positions]
        reach: {fishery: [year]}
        grid: {shape: square, side: cell_minutes, is_large: true}
        disclosure:
          public: true
          # A square that was shown in the season could never be brought up to date for its last few vessels.
          withhold_if: row.is_provisional
          activities: [tracked]
          # The totals are those of trawl_footprint: by year, and by the highest level that a cell is above.
          totals_by: >-
            year, (select max(intensity_above_pct) from source.marts.trawl_footprint where intensity_above_pct <
            intensity_pct)
    data_tests:
      - is_sound: {arguments: {key: "year, south_deg, west_deg"}}
    columns:
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: south_deg, data_type: double, config: {meta: {unit: degrees}}, description: "{{ doc('south_deg') }}"}
      - {name: west_deg, data_type: double, config: {meta: {unit: degrees}}, description: "{{ doc('west_deg') }}"}
      - {name: cell_minutes, data_type: bigint, config: {meta: {unit: minutes of arc}},
         description: "{{ doc('square_minutes') }}"}
      - {name: area_km2, data_type: double, config: {meta: {unit: km²}},
         description: "The area of the grid cell, in km²."}
      - {name: effort_h, data_type: double, config: {meta: {unit: h}},
         description: "The hours of trawling in the grid cell, as inferred from VMS positions."}
      - {name: swept_area_km2, data_type: double, config: {meta: {unit: km²}},
         description: "The area swept in the grid cell, in km²: the distance trawled times the width of the trawl."}
      - {name: intensity_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The trawling intensity: the swept area as a percentage of the grid cell's area. A value above
           100 means that some of the seabed was swept more than once."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
