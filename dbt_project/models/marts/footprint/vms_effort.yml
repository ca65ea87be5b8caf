models:
  - name: vms_effort
    description: >-
      One row a year, in local time: the hours of trawling that positions show, against those of the logbooks.
    config:
      meta: {needs: [vms_positions]}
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
      - {name: year, description: "{{ doc('year') }}"}
      - name: trawling_h
        description: Hours of trawling.
      - name: logbook_h
        description: Nominal effort of all stocks, in hours. Null if a stock with a landing has none.
      - name: logbook_pct
        description: The first as a share of the second, in percent.
      - name: unlogged_h
        description: Hours at trawling speed that do not count, as the vessel logged no catch that day.
      - name: closed_area_h
        description: Hours of trawling inside a closure, from its closing date. Null if `areas` has no closure.
      - name: tracked_h
        description: Hours between positions at any speed, gaps aside.
      - name: n_positions
        description: Number of positions, jumps aside.
      - {name: n_vessels, description: "{{ doc('n_vessels') }}"}
      - {name: reason, description: "{{ doc('reason') }}"}
      - {name: caveats, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
