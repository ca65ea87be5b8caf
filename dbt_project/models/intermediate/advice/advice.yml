models:
  - name: int_advice__findings
    description: One row a stock and year, with the notes of the series that its rule reads and the findings that matter.
  - name: int_advice__values
    description: One row a value that a rule reads, with its source and any file and line that supplied it.
    config: {meta: {rows_from: [int_advice__parts]}}
  - name: int_advice__new_values
    description: One row a value of a stock's latest year, or its heaviest tow, with what the year would be without it.
    config: {meta: {rows_from: [int_advice__values]}}
  - name: int_advice__reach
    description: One row a finding and each stock, year and series of the advice that it reaches, with its route there.
    config: {meta: {rows_from: [int_advice__status]}}
  - name: int_advice__effects
    description: One row a finding and each stock and year of advice that it reaches, with its effect on that advice.
    config: {materialized: draft_table, meta: {rows_from: [int_advice__reach]}}
  - name: int_advice__indices
    description: "One row a stock, index, sex and year: the value, and its ratio to the reference mean."
    config: {materialized: draft_table}
  - name: int_advice__status
    description: "One row a stock and year: what its rule reads, and the zone and harvest that follow."
    config: {materialized: draft_table, meta: {rows_from: [int_advice__parts]}}
  - name: int_advice__harvests
    description: "One row a stock and harvest year: the harvest and the TAC."
    config: {materialized: draft_table}
  - name: int_advice__derived_points
    description: "One row a stock: reference points from today's series."
    config: {materialized: draft_table}
  - name: int_advice__derived_lines
    description: "One row a stock and zone: the harvest line from today's series."
    config: {materialized: draft_table}
  - name: int_advice__odd_values
    description: One row an index, or an official landing or TAC, that stands out of its series.
  - name: int_advice__warnings
    description: The advice's part of audit.warnings.
  - name: int_advice__warming
    description: How far each year has warmed, and the multiplier that follows.
    config: {materialized: draft_table, meta: {rows_from: [raw.temperatures]}}
  - name: int_advice__multipliers
    description: "The multiplier of each harvest year: the adopted one, else the computed one."
  - name: int_advice__rules
    description: One row for each stock and year, with the rule in force for the next year's harvest.
    config: {materialized: draft_table, meta: {rows_from: [int_series__all]}}
  - name: int_advice__parts
    description: >-
      One row for each stock, year and series that the year's rule reads, with its weight, and its value on the rule's
      scale as `standardized`. `reason` is what to say if the year has no value.
    config: {meta: {rows_from: [int_advice__rules]}}
  - name: int_advice__derivation_doubts
    description: "One row a stock: the open findings of the years behind its derived reference points and slope."
    config: {meta: {rows_from: [stock_status]}}
