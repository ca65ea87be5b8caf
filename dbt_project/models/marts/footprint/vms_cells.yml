models:
  - name: vms_cells
    description: One row a year and cell that was trawled. An interval counts in the cell of its later position.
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
      - {name: area_km2, data_type: double, config: {meta: {unit: km²}}, description: "Its area, in km²."}
      - {name: effort_h, data_type: double, config: {meta: {unit: h}}, description: Hours of trawling.}
      - {name: swept_area_km2, data_type: double, config: {meta: {unit: km²}},
         description: "Distance trawled times the trawl's width, in km²."}
      - {name: intensity_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "Swept area as a share of the cell's, in percent. Over 100, ground was swept more than once."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
