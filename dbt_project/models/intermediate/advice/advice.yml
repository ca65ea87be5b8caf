models:
  - name: int_advice__findings
    description: One row a stock and year, with the findings of its supplied series and of its reference years.
  - name: int_advice__indices
    description: "One row a stock, index, sex and year: the value used, and its standardized form."
    config: {materialized: draft_table}
  - name: int_advice__status
    description: "One row a stock and year: the main indicator and its zone."
    config: {materialized: draft_table}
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
  - name: int_advice__index_values
    description: "One row a stock, index, sex, year and origin: the values on offer."
  - name: int_advice__warming
    description: How far each year has warmed, and the multiplier that follows.
    config: {materialized: draft_table, meta: {rows_from: [raw.temperatures]}}
  - name: int_advice__multipliers
    description: "The multiplier of each harvest year: the adopted one, else the computed one."
  - name: int_advice__biomass
    description: "One row a surveyed year of a stock that has a biomass rule: that rule, its biomasses and its zone."
    config: {meta: {rows_from: [settings.advice_biomass_rules]}}
  - name: int_advice__biomass_harvests
    description: The same, with the rate, the catch option and the TAC.
    config: {materialized: draft_table, meta: {rows_from: [int_advice__biomass]}}
  - name: int_advice__derivation_doubts
    description: "One row a stock: the open findings of the years behind its derived reference points and slope."
    config: {meta: {rows_from: [stock_status]}}
