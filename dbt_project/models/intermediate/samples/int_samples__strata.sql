with supplied as (
    select
        given.* replace (coalesce(types.code, {{ plain_name('given.gear') }}) as gear),
        case when given.month is not null then list_contains(fishery.summer_months, given.month) end as is_summer
    from {{ source('raw', 'stratum_landings') }} as given
    left join {{ ref('stg_traps__types') }} as types on {{ plain_name('given.gear') }} = types.plain_name
    cross join {{ source('settings', 'fishery') }} as fishery
),

gears as (
    select
        stock,
        year,
        month,
        gear,
        {{ ordered('sum', 'catch_kg') }} as gear_kg,
        gear_kg / {{ ordered('sum', 'gear_kg') }} over (partition by stock, year, month) as share
    from {{ ref('int_fishery__landed') }}
    where catch_kg > 0 and {{ is_raised_by(['gear']) }}
    group by stock, year, month, gear
),

recorded as (
    select
        months.stock,
        months.year,
        months.month,
        gears.gear,
        months.catch_t * coalesce(gears.share, 1) as landing_t,
        months.is_summer
    from {{ ref('int_fishery__monthly') }} as months
    left join gears on {{ same_year('months', 'gears') }} and months.month = gears.month
    where months.catch_t is not null and not {{ is_raised_by(['stratum']) }}
),

offered as (
    select
        *,
        1 as preference
    from supplied
    union all by name
    select
        *,
        2 as preference
    from recorded
    union all by name
    select
        stock,
        year,
        landing_t,
        3 as preference
    from {{ ref('int_fishery__landings') }}
    where landing_t is not null and not {{ is_raised_by(['month', 'quarter', 'gear', 'stratum']) }}
),

chosen as (
    select
        offered.stock,
        offered.year,
        offered.landing_t,
        offered.is_summer,
        {{ raising_stratum('offered.month', 'offered.gear', 'offered.stratum', 'offered.quarter') }}
    from offered
    where exists (select 1 from {{ ref('int_samples__samples') }})
    qualify offered.preference = min(offered.preference) over (partition by offered.stock, offered.year)
),

strata as (
    select
        stock,
        year,
        period,
        gear,
        stratum,
        {{ ordered('sum', 'landing_t') }} as landing_t,
        if(count(is_summer) = count(*), {{ ordered('sum', 'if(is_summer, landing_t, 0)') }}, null) as summer_landing_t
    from chosen
    group by stock, year, period, gear, stratum
)

select
    *,
    row_number() over (order by stock, year, period, gear, stratum) as stratum_id
from strata
-- Raising only a part of the landings would give too few animals.
qualify
    count(period) over (partition by stock, year) = count(*) over (partition by stock, year)
    and (stock, year) not in (
        select (lost.stock, lost.year) from {{ source('rejected', 'stratum_landings') }} as lost
        where lost.stock || lost.year is not null
    )
