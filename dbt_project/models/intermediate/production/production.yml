models:
  - name: int_production__series
    description: The final years of the landings and of each index that the production model reads. Empty while it is off.
    config: {meta: {rows_from: ["settings.production:enabled"]}}
  - name: int_production__fits
    description: Each stock's fit, its checks and its posterior draws.
    config: {materialized: draft_table, meta: {rows_from: ["settings.production:enabled"], reuses_last_table: true}}
  - name: int_production__advice
    description: The TACs and harvests of the advice, from which projections and tests of rules start.
    config: {meta: {rows_from: ["settings.production:enabled"]}}
  - name: int_production__outlook
    description: Each stock's projections, the risk of next year's catch, and the tests of rules.
    config: {materialized: draft_table, meta: {rows_from: ["settings.production:enabled"], reuses_last_table: true}}
