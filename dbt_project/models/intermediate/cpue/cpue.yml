models:
  - name: int_cpue__gate
    description: "One row, packed: each observation's verdict and factors, and the rules in order."
    config: {materialized: draft_table, meta: {analysis: standardized_cpue, rows_from: []}}
  - name: int_cpue__observations
    description: One row an observation, with its classes and the rule that excludes it, if any.
    config: {meta: {rows_from: [int_cpue__candidates]}}
  - name: int_cpue__fits
    description: "One row a stock, packed: the tables of its fit."
    config: {materialized: draft_table, meta: {reuses_last_table: true, rows_from: [int_cpue__observations, int_fishery__trips]}}
  - name: int_cpue__years
    description: One row a stock and year with representative observations.
  - name: int_cpue__main_rows
    description: One row an observation, with its logbook row that has the most effort, which gives it further factors.
    config: {materialized: draft_view}
  - name: int_cpue__candidates
    description: One row an observation that the gate judges, with its effort in the fishery's unit or in corrected traps.
    config: {materialized: draft_view}
