models:
  - name: int_risk__npue_errors
    description: The CVs of computed numbers per hour, and their correlation.
    config: {materialized: draft_table}
  - name: int_risk__indices
    description: The indices, each with a CV and the correlation of its sexes, known or assumed.
  - name: int_risk__estimates
    description: Zone probabilities, the survey's own advice, and the slopes of NPUE on abundance.
    config: {materialized: draft_table}
  - name: int_risk__signal_series
    description: The yearly series behind each signal.
  - name: int_risk__survivals
    description: One row for each year of a biomass rule and each season up to it whose survival is known.
    config: {meta: {rows_from: [int_advice__biomass]}}
  - name: int_risk__catches
    description: "One row a year of a biomass rule: its recruits, and the catches to try."
  - name: int_risk__catch_risks
    description: "One row such a year and catch: what it leaves, and its risks."
    config: {materialized: draft_table}
