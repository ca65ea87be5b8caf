models:
  - name: int_traps__observations
    description: One row an observation of traps, with its soak time or the rule that leaves it out.
    data_tests:
      - one_row_per: {arguments: {key: "observation_id"}}
  - name: int_traps__curves
    description: One row a stock, trap type and year, with its soak curve.
    config: {materialized: draft_table}
  - name: int_traps__corrected
    description: One row a kept observation, with its effort at the standard soak.
  - name: int_traps__landed
    description: One row a landed weight of a trap fishery, with its type of trap.
