models:
  - name: int_samples__samples
    description: One row a sample, with the rule that excludes it, if any.
    config: {meta: {analysis: catch_numbers}}
  - name: int_samples__lengths
    description: One row a length row, with its class and the rule that excludes it, if any.
  - name: int_samples__given_weights
    description: >-
      One row a stock, year, length class, stratum and sex: the mean of its commercial weights. An empty stratum or sex
      stands for all of them.
  - name: int_samples__classes
    description: "One row a sample, stage and length class: its animals, and the weight of one."
    config: {meta: {rows_from: [raw.commercial_lengths]}}
  - name: int_samples__placed
    description: One row a usable sample, with its stratum of `lengths.raise_by`. A group is the samples of one stratum.
    config: {meta: {rows_from: [int_samples__samples]}}
  - name: int_samples__months
    description: One row a stock and month with samples.
  - name: int_samples__strata
    description: One row a stratum of `lengths.raise_by`, with its landings.
    config: {meta: {rows_from: [int_samples__samples]}}
  - name: int_samples__donors
    description: One row a stratum and each group of samples that is raised to its landings.
    config: {meta: {rows_from: [int_samples__placed]}}
  - name: int_samples__weighting
    description: "One row a stock and month: the samples that it takes, if they are raised by month alone."
    config: {meta: {rows_from: [int_samples__samples]}}
  - name: int_samples__years
    description: One row a stock and year, with any reason to give no numbers.
    config: {meta: {rows_from: [int_samples__samples]}}
  - name: int_samples__at_length
    description: "One row a stock, year, stage and length class: the numbers caught, before the end classes are pooled."
  - name: int_samples__staged
    description: One row a sample, with the weight of its measured animals and their numbers by stage.
  - name: int_samples__errors
    description: "One row a stock, year, stage and reported class, or whole stage: the standard error of its numbers."
    config: {materialized: draft_table, meta: {reuses_last_table: true, rows_from: [int_samples__donors]}}
  - name: int_samples__stages
    description: "One row a stock, year and stage: numbers, and summer NPUE."
  - name: int_samples__warnings
    description: The samples' part of audit.warnings.
  - name: int_samples__summer
    description: The samples that turn each summer's catch into numbers. `n_female` includes any unsexed animals.
  - name: int_samples__midpoints
    description: One row a year, with the distance from a length class's lower edge to the mean of its lengths.
