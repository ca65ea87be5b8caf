models:
  - name: int_privacy__fishery
    description: What each vessel adds to the landings, and to the catch and effort of the logbooks.
  - name: int_privacy__observers
    description: What each vessel adds to the observed tows.
  - name: int_privacy__tracks
    description: What each vessel adds to the hours from positions.
    config:
      materialized: incremental
      incremental_strategy: append
      pre_hook: {sql: "{{ delete_stale_years() }}", transaction: false}
