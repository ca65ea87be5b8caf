models:
  - name: vms_speeds
    description: >-
      One row a year and class of speed: a histogram by which to judge the trawling window. Gaps and jumps are left
      out.
    config:
      meta:
        needs: [vms_positions]
        reach: {fishery: [year]}
        disclosure:
          public: true
          activities: [tracked]
          totals_by: year
          omit: [logged_h, trawling_h]
    data_tests:
      - is_sound: {arguments: {key: "year, speed_kn"}}
    columns:
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: speed_kn, data_type: double, config: {meta: {unit: knots}},
         description: "Lower edge of the class, which it includes, in knots."}
      - {name: n_intervals, data_type: bigint, config: {meta: {unit: count}},
         description: Number of intervals between positions.}
      - {name: tracked_h, data_type: double, config: {meta: {unit: h}}, description: Their hours.}
      - {name: logged_h, data_type: double, config: {meta: {unit: h}},
         description: Those on days with a catch in the vessel's logbook.}
      - {name: trawling_h, data_type: double, config: {meta: {unit: h}}, description: Those that count as trawling.}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
