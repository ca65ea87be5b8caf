models:
  - name: vms_effort
    description: >-
      One row for each year, with the hours of trawling inferred from vessel monitoring system (VMS) positions and the
      hours from the logbooks. Positions are assigned to years by local time.
    config:
      meta:
        needs: [vms_positions]
        reach: {fishery: [year]}
        disclosure:
          public: true
          activities: [tracked]
          withhold_if: >-
            (row.year, (select min(intensity_above_pct) from source.marts.trawl_footprint)) in (select (period_start,
            intensity_above_pct) from withheld.trawl_footprint)
          blank:
            - {columns: [logbook_h, logbook_pct], when: {withheld: annual_catch_effort, same: [year]}}
          omit: [unlogged_h, closed_area_h]
    data_tests:
      - is_sound: {arguments: {key: "year"}}
      - holds:
          name: hours_or_reason
          arguments:
            condition: (trawling_h is null) = (reason is not null)
      - is_sum_of:
          name: cells_sum_to_the_hours
          arguments:
            whole: trawling_h
            parts: ref('vms_cells')
            part: effort_h
            key: year
      - is_sum_of:
          name: speeds_sum_to_the_tracked_hours
          arguments:
            whole: tracked_h
            parts: ref('vms_speeds')
            part: tracked_h
            key: year
    columns:
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: trawling_h, data_type: double, config: {meta: {unit: h}},
         description: "The hours of trawling in the year, as inferred from VMS positions."}
      - {name: logbook_h, data_type: double, config: {meta: {unit: h}},
         description: "The nominal fishing effort of all stocks together, in hours. Null if any stock has landings but
           no effort."}
      - {name: logbook_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The hours of trawling inferred from VMS positions, as a percentage of the nominal effort in
           `logbook_h`."}
      - {name: unlogged_h, data_type: double, config: {meta: {unit: h}},
         description: "The hours spent at trawling speed that are not counted as trawling, because the vessel logged
           no catch that day."}
      - {name: closed_area_h, data_type: double, config: {meta: {unit: h}},
         description: "The hours of trawling inside closed areas, on or after their closing dates. Null if the source
           `areas` has no closure."}
      - {name: tracked_h, data_type: double, config: {meta: {unit: h}},
         description: "The total hours between successive VMS positions, whether or not the vessel was trawling. Gaps
           in a track and intervals at an impossible speed are left out."}
      - {name: n_positions, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of VMS positions, not counting those that were excluded as impossible jumps."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
