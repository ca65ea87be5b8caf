models:
  - name: int_fishery__positions
    description: One row a distinct position of a logbook or square, with its stock.
    config: {materialized: draft_table, meta: {rows_from: [stg_fishery__logbooks, raw.squares]}}
  - name: int_fishery__elsewhere
    description: The logbook rows of another region.
    config: {meta: {rows_from: [raw.logbooks]}}
  - name: int_fishery__square_vessels
    description: The vessels of each row of square_catch_effort, for the privacy rule of decade_squares.
  - name: int_fishery__places
    description: One row a logbook row, with its stock and what gave it.
    config: {materialized: draft_view, meta: {rows_from: [stg_fishery__logbooks]}}
  - name: int_fishery__trips
    description: "One row a trip that has a logbook: its totals, and how its weight is shared."
  - name: int_fishery__days
    description: "One row a logbook row: its share of the weight, and its observation or exclusion."
  - name: int_fishery__vessel_states
    description: One row a vessel and the year from which it has a length and power.
    config: {materialized: draft_view}
  - name: int_fishery__observations
    description: One row a vessel's day at one place, with the vessel's size in that year.
    config: {meta: {analysis: catch_effort}}
    data_tests:
      - one_row_per: {arguments: {key: "observation_id"}}
  - name: int_fishery__unlogged
    description: One row a dockside weight that has no logbook.
    config: {meta: {rows_from: [stg_fishery__dockside_weights]}}
  - name: int_fishery__landed
    description: "One row a piece of the recorded landings: a logbook row, or a weight with no logbook."
  - name: int_fishery__landings
    description: One row a stock and year, with its landing and TAC.
  - name: int_fishery__annual
    description: One row a stock and year that has records.
    config: {meta: {rows_from: [raw.logbooks, raw.dockside_weights]}}
  - name: int_fishery__monthly
    description: Twelve rows for each of those.
    config: {meta: {rows_from: [int_fishery__observations, int_fishery__landed, int_fishery__annual]}}
  - name: int_fishery__warnings
    description: The fishery's part of audit.warnings.
  - name: int_fishery__doubts
    description: One row a stock and year with records, with what may have bent its catch rates.
  - name: int_fishery__summer_trips
    description: Each trip's observed catch and hours in the summer.
    config: {materialized: draft_view}
  - name: int_fishery__rejected
    description: >-
      One row for each rejected slip or logbook row whose weight a landing may lack. A null stock or year could be any.
    config: {meta: {rows_from: [rejected.dockside_weights, rejected.logbooks]}}
