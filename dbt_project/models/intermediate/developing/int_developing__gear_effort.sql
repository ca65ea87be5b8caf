with supplied as (
    select
        * exclude (file, line, is_unusual),
        'supplied' as origin
    from {{ own_series('supplied_gear_effort') }} as series
),

logged as (
    select
        days.stock,
        days.year,
        days.gear,
        {{ ordered('sum', 'days.catch_kg') }} / 1000 as catch_t,
        {{ ordered('sum', 'days.effort_h') }} as effort_h,
        'computed' as origin,
        any_value(annual.n_vessels) as n_vessels
    from {{ ref('int_fishery__days') }} as days
    inner join {{ ref('int_fishery__annual') }} as annual on {{ same_year('days', 'annual') }}
    anti join supplied on {{ same_year('days', 'supplied') }}
    where days.exclusion is null and days.effort_h is not null
    group by all
),

efforts as (
    select * from supplied
    union all by name
    select * from logged
),

powers as (
    select
        {{ loose_id('gear') }} as gear,
        min(power) as power
    from {{ source('settings', 'developing_trawl_powers') }}
    group by 1
)

select
    efforts.*,
    powers.power,
    -- Beside rows by gear, a row with none may be their total.
    efforts.origin = 'supplied'
    and (count(*) over same_gear > 1 or (efforts.gear is null and count(*) over same_year > 1)) as may_count_twice
from efforts
{{ while_virgin('efforts') }}
left join powers on {{ loose_id('efforts.gear') }} = powers.gear
window
    same_year as (partition by efforts.stock, efforts.year),
    same_gear as (partition by efforts.stock, efforts.year, {{ loose_id('efforts.gear') }})
