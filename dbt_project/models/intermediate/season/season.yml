models:
  - name: int_season__landed
    description: One row a stock, fishing year, day of landing, licence and vessel, with its recorded landing.
    config: {meta: {analysis: catch_effort}}
  - name: int_season__quotas
    description: One row a stock, year and holder of a quota, with the licences that count against it.
    config: {meta: {rows_from: [raw.quotas, raw.logbooks, raw.dockside_weights]}}
  - name: int_season__uptake
    description: The same, with what was landed against it and the recent pace.
