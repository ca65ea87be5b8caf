select
    stock,
    year,
    stage,
    npue_n_h,
    summer_catch_million,
    summer_effort_h,
    (
        select count(distinct days.vessel_id) from {{ ref('int_fishery__observations') }} as days
        inner join {{ source('settings', 'fishery') }} as fishery
            on list_contains(fishery.summer_months, days.month)
        where days.stock = int_samples__stages.stock and days.year = int_samples__stages.year
    ) as n_vessels,
    npue_reason as reason,
    npue_caveats as caveats,
    {{ is_provisional('year') }} as is_provisional
from {{ ref('int_samples__stages') }}
order by stock, year, stage
