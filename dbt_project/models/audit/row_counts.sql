with files as (
    select
        source,
        count(*) as files,
        sum(rows_read)::bigint as "read", -- noqa: RF06
        sum(rows_loaded)::bigint as loaded,
        sum(rows_rejected)::bigint as rejected,
        sum(rows_duplicate)::bigint as duplicate
    from {{ source('audit', 'ledger') }}
    group by source
),

flagged as (
    select
        source,
        count(distinct row(file, line)) as n_rows
    from {{ ref('warnings') }}
    where row_key is not null
    group by source
),

excluded as (
    -- A position has one rule at most, and they are too many to tell apart quickly.
    select
        source,
        sum(n_rows)::bigint as n_rows
    from {{ ref('exclusion_counts') }}
    where source = 'vms_positions'
    group by source
    union all
    select
        source,
        count(distinct row(file, line)) as n_rows
    from {{ ref('exclusions') }}
    where source <> 'vms_positions'
    group by source
)

select
    files.*,
    coalesce(flagged.n_rows, 0) as flagged,
    coalesce(excluded.n_rows, 0) as excluded
from files
left join flagged on files.source = flagged.source
left join excluded on files.source = excluded.source
order by files.source
