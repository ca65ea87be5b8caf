models:
  - name: trawl_footprint_mean
    description: >-
      One row for each threshold of trawling intensity, with the mean annual effort, swept area and seabed area of the
      grid cells above the threshold. Each cell is first averaged over the final (not provisional) years that have
      enough vessel monitoring system (VMS) data. The table corresponds to the last rows of Table 29 of DFO Research
      Document 2022/027.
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
         description: "The first of the years over which the trawl footprint is averaged."}
      - {name: period_end, data_type: bigint, config: {meta: {unit: calendar year}},
         description: "The last of the years over which the trawl footprint is averaged."}
      - {name: intensity_above_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "{{ doc('intensity_above_pct') }}"}
      - {name: effort_h, data_type: double, config: {meta: {unit: h}},
         description: "The mean annual hours of trawling in the grid cells whose mean trawling intensity is above the
           row's threshold."}
      - {name: swept_area_km2, data_type: double, config: {meta: {unit: km²}},
         description: "The mean annual area swept by trawls in the grid cells whose mean trawling intensity is above
           the row's threshold, in km²."}
      - {name: ground_area_km2, data_type: double, config: {meta: {unit: km²}},
         description: "{{ doc('ground_area_km2') }}"}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: n_years, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of years over which the trawl footprint is averaged."}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
