models:
  - name: int_abundance__lengths
    description: One row a survey length row, with its class and the rule that excludes it, if any.
  - name: int_abundance__fitted_curves
    description: One row a stock and year with weighed animals.
    config: {materialized: draft_table, meta: {analysis: weight_length}}
  - name: int_abundance__curves
    description: "One row a stock and year: the weight-length curve that is used."
  - name: int_abundance__tow_lengths
    description: "One row a tow, year, stage and length class: numbers per km²."
    config: {meta: {rows_from: [int_abundance__lengths]}}
  - name: int_abundance__composition
    description: "One row a stock, year, coverage, stage and length class: the sum of its tows' numbers per km²."
    config: {meta: {rows_from: [int_abundance__tow_lengths]}}
  - name: int_abundance__biomass
    description: One row a stock, year, coverage and measured sex, with the kriged biomass that its animals stand for.
    config: {meta: {rows_from: [int_abundance__composition]}}
  - name: int_abundance__design_tows
    description: One row a tow of the stratified numbers at length, with its stratum.
    config: {meta: {rows_from: [int_abundance__tow_lengths]}}
  - name: int_abundance__stratified
    description: "One row a stock, year, sex and reported length class: its stratified mean density."
    config: {materialized: draft_table, meta: {rows_from: [int_abundance__design_tows]}}
  - name: int_abundance__at_length
    description: One row a stock, surface, stage and length class.
  - name: int_abundance__by_sex
    description: One row a stock and surface of one sex.
    config: {meta: {analysis: survey_abundance}}
  - name: int_abundance__warnings
    description: The survey lengths' part of audit.warnings.
  - name: int_abundance__midpoints
    description: One row a year, with the distance from a length class's lower edge to the mean of its lengths.
