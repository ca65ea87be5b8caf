models:
  - name: closure_effort
    description: >-
      One row a closed area and year with positions. Speed alone tells trawling, so an hour here is a lead to follow,
      not proof.
    config:
      meta: {needs: [vms_positions, areas]}
    data_tests:
      - is_sound: {arguments: {key: "closure, year"}}
    columns:
      - name: closure
        description: The area's name.
      - {name: year, description: "{{ doc('year') }}"}
      - name: closed_from
        description: Its first day of closure.
      - name: trawling_h
        description: Hours of trawling inside it while it was closed.
      - name: open_h
        description: Hours of trawling inside it before that.
      - name: unlogged_h
        description: Further hours at trawling speed inside it while closed, on days with no catch in the logbook.
      - name: n_vessels
        description: Number of vessels behind those hours, or the fewest of any that are not zero.
      - {name: reason, description: "{{ doc('reason') }}"}
      - {name: caveats, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
