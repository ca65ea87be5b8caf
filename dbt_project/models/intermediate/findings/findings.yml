# Suspects are rows or years that a check finds odd, in the columns of the macro `all_suspects`.
models:
  - name: int_findings__survey_catches
    description: Suspects among survey catches that count twice, or are too light or too heavy.
  - name: int_findings__survey_gaps
    description: Suspects among survey years that lack tows or catches.
  - name: int_findings__survey_measures
    description: Suspects among tows and catches whose measures disagree.
  - name: int_findings__survey_places
    description: Suspects among tows, nodes and polygons that are out of place.
  - name: int_findings__survey_species
    description: Suspects among runs of tows in which all of the common species jump.
  - name: int_findings__survey_years
    description: Suspects among surveys of the wrong dates, or that jump as a whole.
  - name: int_findings__survey_lengths
    description: Suspects among the survey's lengths, weights and curves.
  - name: int_findings__fishery_measures
    description: Suspects among weights and efforts that disagree, and official landings.
  - name: int_findings__fishery_places
    description: Suspects among logbook days that are out of place.
  - name: int_findings__fishery_records
    description: Suspects among slips and days that count twice, are missing or do not join.
  - name: int_findings__fishery_seasons
    description: Suspects among seasons that lack months.
    config: {meta: {rows_from: [int_fishery__landed]}}
  - name: int_findings__samples_suspects
    description: Suspects among commercial samples and their lengths.
  - name: int_findings__series_accounts
    description: Suspects among supplied values that differ from a computed or another supplied account of them.
  - name: int_findings__series_jumps
    description: Suspects among indices that jump, are odd in their series or repeat another year.
  - name: int_findings__series_weights
    description: Suspects among supplied biomasses whose mean weight of an animal is unlike that of other years.
  - name: int_findings__series_splices
    description: Suspects among indices that step where supplied values meet computed ones.
  - name: int_findings__series_gaps
    description: Suspects among indices that lack reference years, or are never given.
  - name: int_findings__series_species
    description: Suspects among supplied series that are of another species, or name none.
  - name: int_findings__series_ratios
    description: Suspects among supplied indices that disagree with the catch and CPUE, or repeat another stock's.
  - name: int_findings__advice_jumps
    description: Suspects among the years of the series that a rule reads, in each stock and in all together.
    config: {meta: {rows_from: [int_advice__parts]}}
  - name: int_findings__advice_rules
    config: {materialized: draft_table}
    description: Suspects among harvest rules that contradict themselves.
  - name: int_findings__advice_settings
    description: Suspects among adopted values that disagree with the series, the landings or the preset.
    config: {meta: {rows_from: [int_advice__status]}}
  - name: int_findings__advice
    description: One row a finding about a harvest rule, or about a series that it reads.
  - name: int_findings__tows
    description: One row a usable tow, with its share of its stock's biomass and the change in that without the tow.
  - name: int_findings__survey_orphans
    description: Suspects among survey catches that belong to no tow.
  - name: int_findings__survey_areas
    description: Suspects among the areas of strata and grid nodes, against the positions of their tows and neighbours.
  - name: int_findings__survey_calibrations
    description: Suspects among the years whose calibration opens a step in the survey's series.
    config: {meta: {rows_from: [settings.survey_calibrations]}}
  - name: int_findings__survey_values
    description: Suspects among survey years whose catches, counts or swept areas have an unusual distribution.
  - name: int_findings__fishery_values
    description: Suspects among years whose catches, efforts or slips have an unusual distribution.
  - name: int_findings__observers_suspects
    description: Suspects among observed tows and their catches.
  - name: int_findings__positions_suspects
    description: Suspects among vessel positions.
  - name: int_findings__survey
    description: One row a finding about the survey's tows, catches and grid.
  - name: int_findings__lengths
    description: One row a finding about the survey's lengths and the weight-length curves.
  - name: int_findings__fishery
    description: One row a finding about logbooks, slips and official landings.
  - name: int_findings__samples
    description: One row a finding about commercial samples.
  - name: int_findings__series
    description: One row a finding about supplied series and the indices.
  - name: int_findings__observers
    description: One row a finding about observers' records.
  - name: int_findings__positions
    description: One row a finding about vessel positions.
  - name: int_findings__catches_by_sex
    description: One row a usable tow and sex, with the weight and number caught.
  - name: int_findings__measured_tows
    description: One row a tow and sex, and one for both, with the number measured and what they should weigh.
  - name: int_findings__indices
    description: One row an index, sex and year of a stock, with its logarithm and the file that supplied it.
    config: {meta: {rows_from: [int_series__indices]}}
  - name: int_findings__supplied_biomass
    description: One row a supplied biomass, with the kriged biomass and the supplied abundance of the same cell.
    config: {meta: {rows_from: [raw.supplied_biomass]}}
  - name: int_findings__node_stocks
    description: One row a node of the supplied grid, with the stock whose polygon holds it.
    config: {materialized: draft_table, meta: {rows_from: [raw.survey_grid]}}
  - name: int_findings__warnings
    description: The suspects that are single rows, in the columns of audit.warnings.
  - name: int_findings__survey_animals
    description: Suspects among the animals that give catches and categories, and calibrations that no tow takes.
  - name: int_findings__of_estimates
    description: One row for each finding among the caveats of the estimates that make findings of their own.
