with rules as (
    select * from {{ unpack(ref('int_cpue__gate'), 'rules') }}
),

steps as (
    select
        0 as step,
        'observations' as rule
    union all by name
    select * from rules
),

fates as (
    select
        observations.stock,
        observations.vessel_id,
        rules.step as dropped_at,
        count(*) as n_observations
    from {{ ref('int_cpue__observations') }} as observations
    left join rules on observations.exclusion = rules.rule
    group by all
)

select
    fates.stock,
    steps.step,
    steps.rule,
    sum(if(fates.dropped_at = steps.step, fates.n_observations, 0))::bigint as n_excluded,
    sum(if(fates.dropped_at <= steps.step, 0, fates.n_observations))::bigint as n_kept,
    count(distinct if(fates.dropped_at <= steps.step, null, fates.vessel_id)) as n_vessels
from fates
cross join steps
group by fates.stock, steps.step, steps.rule
order by fates.stock, steps.step
