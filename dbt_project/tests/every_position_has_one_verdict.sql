-- The same lines, each once, so that `records.positions` can join the two. A join here would take far longer.
with judged as (
    select
        file,
        line
    from {{ ref('int_vms__intervals') }}
    union all
    select
        file,
        line
    from {{ ref('int_vms__flagged') }}
    where exclusion is not null
    union all
    select
        file,
        line
    from {{ ref('int_vms__thinned') }}
)

select
    (select coalesce(sum(hash(file, line)), 0) from {{ source('raw', 'vms_positions') }}) as of_positions,
    (select coalesce(sum(hash(file, line)), 0) from judged) as of_judged
where of_positions <> of_judged
