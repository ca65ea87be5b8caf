models:
  - name: trawl_footprint
    description: >-
      One row for each year and threshold of trawling intensity, with the effort, swept area and seabed area of the
      grid cells above the threshold. The table corresponds to Table 29 of DFO Research Document 2022/027.
    config:
      meta:
        needs: [vms_positions]
        reach: {fishery: [year]}
        disclosure:
          public: true
          activities: [tracked]
          # Two levels differ by the cells between them, so a level is shown only if that difference hides its cells.
          # A cell's level is the highest that it is above.
          withhold_if: |
            row.intensity_above_pct > (select min(intensity_above_pct) from source.marts.trawl_footprint) and (
              exists (
                from withheld.vms_cells as other
                where other.year = row.period_start
                  and (
                    select max(intensity_above_pct) from source.marts.trawl_footprint
                    where intensity_above_pct < other.intensity_pct
                  ) >= row.intensity_above_pct
              ) and not exists (
                from withheld.vms_cells as other
                where other.year = row.period_start
                  and (
                    select max(intensity_above_pct) from source.marts.trawl_footprint
                    where intensity_above_pct < other.intensity_pct
                  ) = row.intensity_above_pct and not few(other.n_vessels)
              )
              or exists (
                from withheld.vms_cells as other
                where other.year = row.period_start
                  and (
                    select max(intensity_above_pct) from source.marts.trawl_footprint
                    where intensity_above_pct < other.intensity_pct
                  ) < row.intensity_above_pct
              ) and not exists (
                from withheld.vms_cells as other
                where other.year = row.period_start
                  and (
                    select max(intensity_above_pct) from source.marts.trawl_footprint
                    where intensity_above_pct < other.intensity_pct
                  ) = (select min(intensity_above_pct) from source.marts.trawl_footprint) and not few(other.n_vessels)
              )
            )
    data_tests:
      - is_sound: {arguments: {key: "period_start, intensity_above_pct"}}
      - holds:
          name: swept_area_is_above_its_intensity
          arguments:
            condition: 100 * swept_area_km2 >= (1 - 1e-9) * intensity_above_pct * ground_area_km2
    columns:
      - {name: period_start, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: period_end, data_type: bigint, config: {meta: {unit: calendar year}},
         description: "The last year of the period. In this table the period is one year, so it equals
           `period_start`."}
      - {name: intensity_above_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "{{ doc('intensity_above_pct') }}"}
      - {name: effort_h, data_type: double, config: {meta: {unit: h}},
         description: "The hours of trawling in the grid cells whose trawling intensity is above the row's threshold."}
      - {name: swept_area_km2, data_type: double, config: {meta: {unit: km²}},
         description: "The area swept by trawls in the grid cells whose trawling intensity is above the row's
           threshold, in km²."}
      - {name: ground_area_km2, data_type: double, config: {meta: {unit: km²}},
         description: "{{ doc('ground_area_km2') }}"}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
