models:
  - name: closure_effort
    description: >-
      One row a closed area and year with positions. Speed alone tells trawling, so an hour here is a lead to follow,
      not proof.
    config:
      meta:
        needs: [vms_positions, areas]
        reach: {fishery: [year]}
        disclosure:
          public: true
          activities: [tracked]
    data_tests:
      - is_sound: {arguments: {key: "closure, year"}}
    columns:
      - {name: closure, data_type: varchar, description: The area's name.}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: closed_from, data_type: date, description: Its first day of closure.}
      - {name: trawling_h, data_type: double, config: {meta: {unit: h}},
         description: Hours of trawling inside it while it was closed.}
      - {name: open_h, data_type: double, config: {meta: {unit: h}},
         description: Hours of trawling inside it before that.}
      - {name: unlogged_h, data_type: double, config: {meta: {unit: h}},
         description: "Further hours at trawling speed inside it while closed, on days with no catch in the logbook."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}},
         description: "Number of vessels behind those hours, or the fewest of any that are not zero."}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
