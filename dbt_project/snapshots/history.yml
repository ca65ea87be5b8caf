snapshots:
  - name: history_harvest_advice
    description: >-
      Each version of a row of `marts.harvest_advice`, from `dbt_valid_from` until `dbt_valid_to`, in UTC.
  - name: history_series
    description: >-
      Each version of a row of `marts.series`, from `dbt_valid_from` until `dbt_valid_to`, in UTC.
  - name: history_landings
    description: >-
      Each version of a row of `marts.landings`, from `dbt_valid_from` until `dbt_valid_to`, in UTC.
  - name: history_annual_catch_effort
    description: >-
      Each version of a row of `marts.annual_catch_effort`, from `dbt_valid_from` until `dbt_valid_to`, in UTC.
  - name: history_quota_uptake
    description: >-
      Each version of a row of `marts.quota_uptake`, from `dbt_valid_from` until `dbt_valid_to`, in UTC.
