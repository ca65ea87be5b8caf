models:
  - name: closure_effort
    description: >-
      One row for each closed area and year with vessel monitoring system (VMS) positions, with the hours of trawling
      inside the area. Trawling is inferred from a vessel's speed, so these hours are a reason to investigate and not
      proof of fishing.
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
      - {name: closure, data_type: varchar, description: "The name of the closed area."}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: closed_from, data_type: date, description: "The first day on which the area was closed."}
      - {name: trawling_h, data_type: double, config: {meta: {unit: h}},
         description: "The hours of trawling inside the area while it was closed, as inferred from VMS positions."}
      - {name: open_h, data_type: double, config: {meta: {unit: h}},
         description: "The hours of trawling inside the area before it was closed, as inferred from VMS positions."}
      - {name: unlogged_h, data_type: double, config: {meta: {unit: h}},
         description: "The hours spent at trawling speed inside the area while it was closed, on days with no catch in
           the vessel's logbook. These hours are not included in `trawling_h`."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of vessels that contribute to the row's hours. Vessels are counted separately for
           `trawling_h`, `open_h` and `unlogged_h`, and the smallest count above zero is given. It is 0 if there are
           no hours."}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
