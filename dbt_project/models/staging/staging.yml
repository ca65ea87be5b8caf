models:
  - name: stg_survey__cutoffs
    description: One row a variogram cutoff of the target species.
  - name: stg_survey__tows
    description: One row a tow, with its year and swept area.
  - name: stg_survey__catches
    description: >-
      One row a catch row, or a sex of a tow whose catch is its measured animals. A null weight means present but not
      weighed.
  - name: stg_survey__animals
    description: >-
      One row a length of the target species, with its maturity and weight. Empty unless `[animals]` has a curve.
      `maturity_ratio` is its measure over that at which it would be mature.
  - name: stg_survey__measured_catches
    description: >-
      One row a tow, and one for each of its sexes: what its animals weigh. Empty without `animals.catch_from_lengths`.
    config: {materialized: draft_table}
  - name: stg_fishery__official_landings
    description: One row a stock and year, with rows of totals marked for exclusion.
    config: {meta: {analysis: landings}}
  - name: stg_advice__supplied_indices
    description: One row a stock, index, sex and year.
  - name: stg_fishery__logbooks
    description: One row a logbook row of the target species.
  - name: stg_fishery__dockside_weights
    description: One row a dockside weight of the target species.
  - name: stg_samples__supplied_numbers
    description: One row a supplied number caught, with totals and false zeros marked for exclusion.
  - name: stg_traps__types
    description: One row a name of a trap type.
  - name: stg_fishery__trip_links
    description: One row a logbook trip that has no slip of its identifier, with the vessel's next landing.
    config: {materialized: draft_table, meta: {rows_from: [raw.dockside_weights, rejected.dockside_weights]}}
  - name: stg_survey__strata
    description: One row a stratum and period. The periods of one stratum do not overlap.
  - name: stg_samples__weights
    description: One row a commercial weight at length, with the rule that excludes it, if any.
