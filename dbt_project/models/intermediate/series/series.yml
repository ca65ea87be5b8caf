models:
  - name: int_series__index_values
    description: One row for each supplied or computed value of NPUE or abundance, by stock, sex and year.
  - name: int_series__indices
    description: One row for each stock, sex and year of NPUE and of abundance, with the value that is used.
    config: {materialized: draft_table}
  - name: int_series__checked_indices
    description: The same rows, with their caveats and the findings about them.
    config: {meta: {rows_from: [int_series__indices]}}
  - name: int_series__stratified
    description: One row for each stock, year and sex, with the stratified biomass of the core area and its caveats.
    config: {meta: {rows_from: [int_survey__stratified]}}
  - name: int_series__of_models
    description: One row for each value of the series that the workspace's own models make.
  - name: int_series__observed
    description: >-
      One row for each stock, series, sex and year, of every series that comes from data and not from the production
      model. A row with no value may have a reason.
  - name: int_series__all
    description: The same rows, with those of the production model's biomass, and each series' unit and basis.
