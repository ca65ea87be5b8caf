with powers as (
    select
        {{ loose_id('gear') }} as gear,
        min(power) as power
    from {{ source('settings', 'developing_trawl_powers') }}
    group by all
),

months as (
    select
        stock,
        year,
        month,
        gear,
        {{ ordered('sum', 'catch_kg') }} / {{ ordered('sum', 'effort_h') }} as cpue_kg_h,
        count(distinct vessel_id) as n_vessels
    from {{ ref('int_fishery__observations') }}
    where effort_h > 0
    group by stock, year, month, gear
)

select
    months.* exclude (n_vessels), -- noqa: RF02
    months.cpue_kg_h / powers.power as cpue_std_kg_h,
    months.n_vessels,
    {{ is_provisional('months.year') }} as is_provisional
from months
left join powers on {{ loose_id('months.gear') }} = powers.gear
order by months.stock, months.year, months.month, months.gear
