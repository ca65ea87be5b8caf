models:
  - name: vms_effort
    description: >-
      One row a year, in local time: the hours of trawling that positions show, against those of the logbooks.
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
      - {name: trawling_h, data_type: double, config: {meta: {unit: h}}, description: Hours of trawling.}
      - {name: logbook_h, data_type: double, config: {meta: {unit: h}},
         description: "Nominal effort of all stocks, in hours. Null if a stock with a landing has none."}
      - {name: logbook_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The first as a share of the second, in percent."}
      - {name: unlogged_h, data_type: double, config: {meta: {unit: h}},
         description: "Hours at trawling speed that do not count, as the vessel logged no catch that day."}
      - {name: closed_area_h, data_type: double, config: {meta: {unit: h}},
         description: "Hours of trawling inside a closure, from its closing date. Null if `areas` has no closure."}
      - {name: tracked_h, data_type: double, config: {meta: {unit: h}},
         description: "Hours between positions at any speed, gaps aside."}
      - {name: n_positions, data_type: bigint, config: {meta: {unit: count}},
         description: "Number of positions, jumps aside."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
