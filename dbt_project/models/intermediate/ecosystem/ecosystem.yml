models:
  - name: int_ecosystem__tows
    description: The tows that count, each in its stratum's stock, with the area that it stands for.
  - name: int_ecosystem__distribution
    description: Spatial indices by year, and habitat percentiles by period.
    config: {materialized: draft_table}
  - name: int_ecosystem__catches
    description: Each tow's density of the target species and of each predator.
    config: {meta: {rows_from: [int_survey__species_densities, int_survey__tow_densities]}}
  - name: int_ecosystem__catch_maps
    description: Densities at the survey's nodes, by inverse distance.
    config: {materialized: draft_table}
  - name: int_ecosystem__stomachs
    description: One row a stomach, with what it held.
    config: {meta: {analysis: diet}}
    data_tests:
      - one_row_per: {arguments: {key: "stomach_id"}}
  - name: int_ecosystem__diet_classes
    description: Each predator's length classes.
  - name: int_ecosystem__female_samples
    description: For each sample and event, the females that were examined and those that showed it.
  - name: int_ecosystem__reproduction
    description: The 50% days.
    config: {materialized: draft_table}
  - name: int_ecosystem__covariates
    description: Each stock's covariates, by the year of the survey that they may explain.
    data_tests:
      - one_row_per: {arguments: {key: "stock, year, covariate"}}
  - name: int_ecosystem__recruitment
    description: The recruitment models and their fits.
    config: {materialized: draft_table, meta: {rows_from: [int_ecosystem__covariates]}}
