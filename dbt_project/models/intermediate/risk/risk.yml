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
