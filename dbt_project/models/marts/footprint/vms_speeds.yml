models:
  - name: vms_speeds
    description: >-
      One row for each year and speed class, with the time that vessels spent at that speed according to their vessel
      monitoring system (VMS) positions. Use this histogram to check the range of speeds that is treated as trawling.
      Gaps in a track and impossible jumps are left out.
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
         description: "The lower bound of the speed class, in knots. The class includes this speed."}
      - {name: n_intervals, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of intervals between successive VMS positions whose speed is in the class."}
      - {name: tracked_h, data_type: double, config: {meta: {unit: h}},
         description: "The total hours that vessels spent at a speed in the class."}
      - {name: logged_h, data_type: double, config: {meta: {unit: h}},
         description: "The hours that vessels spent at a speed in the class on days with a catch in their logbooks."}
      - {name: trawling_h, data_type: double, config: {meta: {unit: h}},
         description: "The hours in the speed class that are counted as trawling."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
