models:
  - name: int_developing__gear_effort
    description: One row a developing stock, year and gear, with its catch, effort and power.
    config: {meta: {rows_from: [int_fishery__days, raw.supplied_gear_effort]}}
  - name: int_developing__strata
    description: One row a stratum of a developing stock and a year in which the stock was surveyed.
  - name: int_developing__biomass
    description: "Packed: standardized effort, and biomass by stratum, by ground and by areal expansion."
    config: {materialized: draft_table}
  - name: int_developing__lengths
    description: One row a source, developing stock, year and length class, in years with enough animals measured.
  - name: int_developing__growth
    description: "Packed: length modes, and the growth curves fitted to them."
    config: {materialized: draft_table}
  - name: int_developing__mean_lengths
    description: One row a developing stock and selection length, with the mean length above it and the growth curve.
  - name: int_developing__mortality
    description: "Packed: ages and total mortality by selection length, and the cohorts' catches and mortality."
    config: {materialized: draft_table}
  - name: int_developing__units
    description: One row a stock or region that gets a TAC, with what the settings give for it.
  - name: int_developing__parameters
    description: One row a stock or region that gets a TAC, with its virgin biomass and natural mortality.
    config: {meta: {rows_from: [int_developing__units]}}
  - name: int_developing__options
    description: "Packed: each unit's parameters and TAC options, and the table of spawning ratios."
    config: {materialized: draft_table}
  - name: int_developing__fates
    description: One row a supplied row of a developing stock's biomass or effort, with its exclusion.
    config: {meta: {analysis: developing}}
