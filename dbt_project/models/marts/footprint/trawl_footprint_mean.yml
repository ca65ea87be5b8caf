models:
  - name: trawl_footprint_mean
    description: >-
      One row an intensity, for each cell's yearly mean over the final years that were tracked (the last rows of Table
      29).
    config:
      meta:
        needs: [vms_positions]
        disclosure:
          public: true
          activities: [tracked]
          withhold_if: {withheld: trawl_footprint, same: [intensity_above_pct], where: other.n_vessels > 0}
    data_tests:
      - is_sound: {arguments: {key: "intensity_above_pct"}}
    columns:
      - {name: period_start, data_type: bigint, config: {meta: {unit: calendar year}},
         description: First of those years.}
      - {name: period_end, data_type: bigint, config: {meta: {unit: calendar year}}, description: Last of them.}
      - {name: intensity_above_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "{{ doc('intensity_above_pct') }}"}
      - {name: effort_h, data_type: double, config: {meta: {unit: h}},
         description: Hours of trawling in those cells in a mean year.}
      - {name: swept_area_km2, data_type: double, config: {meta: {unit: km²}},
         description: "Area swept in them in a mean year, in km²."}
      - {name: ground_area_km2, data_type: double, config: {meta: {unit: km²}},
         description: "{{ doc('ground_area_km2') }}"}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: n_years, data_type: bigint, config: {meta: {unit: count}}, description: Number of years averaged.}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
