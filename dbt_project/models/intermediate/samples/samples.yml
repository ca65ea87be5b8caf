models:
  - name: int_samples__samples
    description: One row a sample, with the rule that excludes it, if any.
    config: {meta: {analysis: catch_numbers}}
  - name: int_samples__lengths
    description: One row a length row, with its class and the rule that excludes it, if any.
  - name: int_samples__pooled
    description: "One row a stock, month, stage and length class: the animals measured."
  - name: int_samples__months
    description: One row a stock and month with samples.
  - name: int_samples__weighting
    description: "One row a stock and month: the samples that it takes."
  - name: int_samples__years
    description: One row a stock and year, with any reason to give no numbers.
  - name: int_samples__at_length
    description: "One row a stock, year, stage and length class: the numbers caught."
  - name: int_samples__stages
    description: "One row a stock, year and stage: numbers, and summer NPUE."
  - name: int_samples__warnings
    description: The samples' part of audit.warnings.
  - name: int_samples__summer
    description: The samples that turn each summer's catch into numbers.
  - name: int_samples__midpoints
    description: One row a year, with the distance from a length class's lower edge to the mean of its lengths.
