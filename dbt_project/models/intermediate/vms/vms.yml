models:
  - name: int_vms__jumps
    description: One row a position that its vessel cannot have reached.
  - name: int_vms__local_dates
    description: One row a quarter of an hour that has a position, with its local date.
  - name: int_vms__logged_days
    description: One row a vessel and date with a catch of the target species in the logbook.
  - name: int_vms__kept
    description: One row a position that is neither thinned out nor a jump, with its local date.
    config: {materialized: draft_view}
  - name: int_vms__track_years
    description: >-
      One row a vessel and local year, with a hash of its kept positions and the last such position before that year.
  - name: int_vms__year_inputs
    description: >-
      One row a local year with positions, with a hash of everything from which the incremental models build that year.
      Any new input of theirs must join it.
    config: {meta: {rows_from: [int_vms__track_years]}}
  - name: int_vms__speeds
    description: >-
      One row a position that is no jump, with the interval that it ends. A view, so that none is stored twice.
    config: {materialized: draft_view}
  - name: int_vms__intervals
    description: One row a position that is no jump, with its verdict. Only one that ends trawling has its place here.
    config:
      materialized: incremental
      incremental_strategy: append
      pre_hook: {sql: "{{ delete_stale_years() }}", transaction: false}
      meta: {analysis: footprint, rows_from: [int_vms__year_inputs]}
  - name: int_vms__flagged
    description: One row a position that is a jump, or that starts a lasting shift of its track.
  - name: int_vms__vessel_years
    description: >-
      One row a vessel and local year with positions: its hours, and the file and line at which its track starts.
  - name: int_vms__warnings
    description: The positions' part of audit.warnings.
  - name: int_vms__cells
    description: One row a year and cell that was trawled.
    config:
      materialized: incremental
      incremental_strategy: append
      pre_hook: {sql: "{{ delete_stale_years() }}", transaction: false}
  - name: int_vms__in_closures
    description: One row an interval at trawling speed and a closure in which it ends.
    config:
      materialized: incremental
      incremental_strategy: append
      pre_hook: {sql: "{{ delete_stale_years() }}", transaction: false}
      meta: {rows_from: [int_vms__at_speed]}
  - name: int_vms__years
    description: One row a local year with positions.
    config: {meta: {rows_from: [int_vms__vessel_years]}}
  - name: int_vms__at_speed
    description: One row an interval that is trawling, or would be with a logbook, and where it ends.
    config: {materialized: draft_view}
  - name: int_vms__thinned
    description: One row a position that is left out because an earlier one is in its interval of time.
    config: {materialized: draft_table, meta: {rows_from: [raw.vms_positions]}}
