models:
  - name: int_bycatch__units
    description: One row a stock and a name that stands for one of its cells, whatever its case or leading zeros.
    data_tests:
      - one_row_per: {arguments: {key: "stock, loose_name"}}
  - name: int_bycatch__positions
    description: One row a distinct position of an observed tow or a logbook, with its stock and NAFO unit.
    config: {materialized: draft_table, meta: {rows_from: [raw.observer_tows, int_fishery__observations]}}
  - name: int_bycatch__supplied_effort
    description: One row a row of fleet_effort, with its exclusion.
    config: {meta: {rows_from: [raw.fleet_effort]}}
  - name: int_bycatch__fleet
    description: One row a stock, year and cell with the fleet's effort. Effort in no known cell has a null one.
  - name: int_bycatch__placed_tows
    description: One row an observed tow, with its stock and cell. It has an exclusion if its catch is not known.
    config: {meta: {rows_from: [raw.observer_tows]}}
    data_tests:
      - one_row_per: {arguments: {key: "tow_id"}}
  - name: int_bycatch__frames
    description: >-
      One row a stock and year that was fished or observed, from the first observed year: the effort that it is raised
      to.
    config: {meta: {rows_from: [int_bycatch__placed_tows, int_bycatch__lost_tows]}}
    data_tests:
      - one_row_per: {arguments: {key: "stock, year"}}
  - name: int_bycatch__tows
    description: One row an observed tow, with its effort, or the rule that keeps it from being raised.
    config: {meta: {analysis: bycatch}}
  - name: int_bycatch__catches
    description: One row a tow whose catch is known and a species in it.
  - name: int_bycatch__cells
    description: One row a stock, year and fished cell, with its weight.
    config: {meta: {rows_from: [int_bycatch__frames]}}
  - name: int_bycatch__raised
    description: One row an observed stock, year and species, with its interval. A null species is their sum.
    config: {materialized: draft_table, meta: {reuses_last_table: true}}
  - name: int_bycatch__years
    description: One row a stock and year, with what its own tows can and cannot give.
    data_tests:
      - one_row_per: {arguments: {key: "stock, year"}}
  - name: int_bycatch__estimates
    description: One row a stock, year and species, with unobserved years imputed. A null species is their sum.
  - name: int_bycatch__lengths
    description: One row a row of observer_lengths, with its sample's weight and the catch that it stands for.
  - name: int_bycatch__at_length
    description: One row a stock, year, species and length class.
  - name: int_bycatch__survey
    description: >-
      One row a year and bycatch species that the survey recorded, with its stratified biomass over all stocks.
  - name: int_bycatch__catch_fates
    description: One row a row of observer_catches, with its exclusion.
    config: {materialized: draft_view}
  - name: int_bycatch__warnings
    description: The observers' part of audit.warnings.
  - name: int_bycatch__lost_tows
    description: One row an observed tow that is rejected or in no stock, with what is known of it.
    config: {materialized: draft_view}
