models:
  - name: int_survey__tow_positions
    description: "One row a tow: its stock and projected position."
    config: {materialized: draft_table, meta: {rows_from: [stg_survey__tows]}}
  - name: int_survey__tow_catches
    description: "One row a tow: its catch of the target species, or why that is unknown."
  - name: int_survey__tows
    description: One row a tow, with the rule that excludes it, if any.
    config: {meta: {analysis: survey, rows_from: [stg_survey__tows]}}
    data_tests:
      - one_row_per: {arguments: {key: "tow_id"}}
  - name: int_survey__borrowings
    description: One row a borrowed stratum, with the rule that excludes it, if any.
  - name: int_survey__tow_densities
    description: One row for each usable tow and year in which it counts.
  - name: int_survey__densities
    description: One row for each tow of each surface, that is, of each year, coverage and sex.
  - name: int_survey__catch_fates
    description: One row a catch row, with the rule that excludes it, if any.
  - name: int_survey__polygons
    description: The polygons that a grid is built on, which are the survey's or else the stocks'. Empty if it is supplied.
  - name: int_survey__built_grid
    description: One row a node built from the survey polygons.
    config: {materialized: draft_table, meta: {rows_from: [int_survey__polygons]}}
  - name: int_survey__nodes
    description: One row a grid node, supplied or built.
    config: {materialized: draft_table}
  - name: int_survey__grid
    description: One row for each node of each coverage that uses it.
  - name: int_survey__lost_geometry
    description: One row a stock that may lack a node, polygon or stratum.
  - name: int_survey__annual_variograms
    description: One row a sex, year and distance class, from that year alone.
    config: {materialized: draft_table}
  - name: int_survey__pooled_variograms
    description: One row a sex, year and distance class, over the year's window.
    config: {materialized: draft_table}
  - name: int_survey__fitted_variograms
    description: One row a sex and year that could be fitted.
    config: {materialized: draft_table}
  - name: int_survey__variograms
    description: "One row a sex and year: the variogram that is used."
  - name: int_survey__kriged_nodes
    description: One row for each node of each surface.
    config: {materialized: draft_table, meta: {rows_from: [int_survey__densities]}}
  - name: int_survey__kriged
    description: "One row a stock and surface: the mean of its nodes."
  - name: int_survey__stock_variances
    description: "One row a stock and surface: the variance of that mean."
    config: {materialized: draft_table, meta: {rows_from: [int_survey__densities]}}
  - name: int_survey__left_out_tows
    description: One row for each tow of each surface, as kriged from the others.
    config: {materialized: draft_table, meta: {rows_from: [int_survey__densities]}}
  - name: int_survey__cells
    description: One row for each stock and surface that is expected, with any reason to give no estimate.
    config: {meta: {rows_from: [int_survey__tows, int_survey__densities]}}
  - name: int_survey__strata
    description: "One row a stratum and surface: its mean density."
  - name: int_survey__stratum_biomass
    description: "One row a stratum and surface: its biomass."
  - name: int_survey__stratified
    description: "One row a stock and surface: the sum of its strata."
  - name: int_survey__z_score
    description: "One row: the normal quantile of the intervals, and Student's by degrees of freedom."
    config: {materialized: draft_table}
  - name: int_survey__warnings
    description: The survey's part of audit.warnings.
  - name: int_survey__doubts
    description: One row a stock, year and coverage whose estimates a bad row may have moved.
  - name: int_survey__biomass
    description: "One row a stock and surface: the computed part of survey_biomass."
    config: {meta: {rows_from: [int_survey__cells]}}
  - name: int_survey__categories
    description: One row a usable tow and a category, named in its catch or measured, with its share of that catch.
  - name: int_survey__sexes
    description: "One row for each thing that the survey estimates: the sexes, their total and the categories."
  - name: int_survey__species_densities
    description: >-
      Each tow's density of each other species that was recorded that year. Null if it was caught and not weighed.
    config: {materialized: draft_view}
  - name: int_survey__members
    description: "One row a usable tow and category of measured animals: the weight of that sex that is in it, or may be."
  - name: int_survey__calibrations
    description: One row a tow and an entry of `survey.calibrations` that covers it.
  - name: int_survey__tow_factors
    description: >-
      One row a calibrated tow and species: the `factor` of its whole catch, and the mean factors of its lengths. Those
      are null if it needs lengths and the year has none.
  - name: int_survey__skill
    description: "One row a stock and surface: its leave-one-out errors."
  - name: int_survey__areas
    description: Each node's subarea, and the variances of subareas and of all stocks together.
    config: {materialized: draft_table, meta: {rows_from: [int_survey__densities, int_survey__grid]}}
  - name: int_survey__species_strata
    description: "One row a core stratum, year and recorded species: the mean and spread of its weight and number."
  - name: int_survey__unknown_catches
    description: One row for each tow, species and unusable catch row that leaves the tow's catch of it unknown.
  - name: int_survey__design
    description: One row a year and stratum of the core survey, or pool of strata, with its area.
    config: {meta: {rows_from: [stg_survey__tows, raw.survey_borrowed_tows]}}
