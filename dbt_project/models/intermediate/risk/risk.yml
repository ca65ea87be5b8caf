models:
  - name: int_risk__npue_errors
    description: The CVs of computed numbers per hour, and their correlation.
    config: {materialized: draft_table, meta: {reuses_last_table: true}}
  - name: int_risk__indices
    description: The series that the rules read, each with a CV and a correlation, known or assumed.
    config: {meta: {rows_from: [int_advice__parts]}}
  - name: int_risk__estimates
    description: The probabilities of the zones, and the advice of the survey alone.
    config: {materialized: draft_table, meta: {rows_from: [int_risk__indices]}}
  - name: int_risk__signal_series
    description: The yearly series behind each signal.
  - name: int_risk__survivals
    description: One row for each year of a biomass rule and each season up to it whose survival is known.
    config: {meta: {rows_from: [int_risk__biomasses]}}
  - name: int_risk__biomasses
    description: One row for each year in which a rule reads an observed biomass, with that rule and its recruits.
    config: {meta: {rows_from: [int_risk__indices]}}
  - name: int_risk__options_by_survival
    description: One row for each such year and catch, with its risks and their notes.
    config: {meta: {rows_from: [int_risk__biomasses]}}
  - name: int_risk__assumptions
    description: One row for each stock and year, with the CVs and correlations that its probabilities assume.
  - name: int_risk__index_pairs
    description: One row for each stock, sex and final year that has both an NPUE and an abundance.
  - name: int_risk__slopes
    description: One row for each stock and sex, with the slope of ln NPUE on ln abundance.
    config: {materialized: draft_table}
  - name: int_risk__catch_risks
    description: "One row such a year and catch: what it leaves, and its risks."
    config: {materialized: draft_table}
