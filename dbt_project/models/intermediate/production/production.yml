models:
  - name: int_production__series
    description: The final years of each series that the production model or a tested rule reads. Empty while it is off.
    config: {meta: {rows_from: ["settings.production:enabled"]}}
  - name: int_production__review
    description: Each stock's fit, checks, projections and tests of rules.
    config: {materialized: draft_table, meta: {rows_from: ["settings.production:enabled"], reuses_last_table: true}}
