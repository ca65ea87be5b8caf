models:
  - name: vms_speeds
    description: >-
      One row a year and class of speed: a histogram by which to judge the trawling window. Gaps and jumps are left
      out.
    config:
      meta: {needs: [vms_positions]}
    data_tests:
      - is_sound: {arguments: {key: "year, speed_kn"}}
    columns:
      - {name: year, description: "{{ doc('year') }}"}
      - name: speed_kn
        description: Lower edge of the class, which it includes, in knots.
      - name: n_intervals
        description: Number of intervals between positions.
      - name: tracked_h
        description: Their hours.
      - name: logged_h
        description: Those on days with a catch in the vessel's logbook.
      - name: trawling_h
        description: Those that count as trawling.
      - {name: n_vessels, description: "{{ doc('n_vessels') }}"}
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
