with landed as (
    select * from {{ ref('int_season__landed') }}
),

quotas as (
    select * from {{ ref('int_season__quotas') }}
),

seasons as (
    -- The records give the day, since no result depends on the clock.
    select
        year,
        year = max(year) over () as is_under_way,
        if(is_under_way, max(landing_date), greatest(max(landing_date), make_date(year, 12, 31))) as as_of -- noqa: RF02
    from landed
    group by year
),

members as (
    select
        stock,
        year,
        level,
        holder,
        unnest(licence_ids) as licence_id
    from quotas
),

counted as (
    select
        landed.*,
        'stock' as level,
        landed.stock as holder
    from landed
    union all
    select
        landed.*,
        members.level,
        members.holder
    from landed
    inner join members on {{ same_year('landed', 'members') }} and landed.licence_id = members.licence_id
),

days as (
    select
        stock,
        year,
        level,
        holder,
        landing_date,
        sum(landed_kg) as day_kg,
        sum(sum(landed_kg)) over (partition by stock, year, level, holder order by landing_date) as so_far_kg
    from counted
    group by stock, year, level, holder, landing_date
),

fleet_sizes as (
    select
        stock,
        year,
        level,
        holder,
        count(distinct vessel_id) as n_vessels
    from counted
    group by stock, year, level, holder
),

openings as (
    select
        stock,
        year,
        min(landing_date) as first_date
    from landed
    group by stock, year
),

summed as (
    select
        quotas.stock,
        quotas.year,
        quotas.level,
        quotas.holder,
        coalesce(sum(days.day_kg), 0)::double / 1000 as landed_t,
        min(days.landing_date) filter (where days.so_far_kg >= round(1000 * quotas.quota_t, 6) and days.so_far_kg > 0)
            as reached_on,
        -- In a season's first days, the days before it opened would slow the pace.
        least(any_value(settings.pace_days), any_value(seasons.as_of - openings.first_date) + 1) as n_pace_days,
        coalesce(sum(days.day_kg) filter (where days.landing_date > seasons.as_of - settings.pace_days::int), 0)::double
        / 1000 / n_pace_days as pace_t_day, -- noqa: RF02
        coalesce(sum(days.day_kg) filter (where days.landing_date <= following.as_of - interval 1 year), 0)::double
        / 1000 as by_next_as_of_t
    from quotas
    cross join {{ source('settings', 'season') }} as settings
    left join seasons on quotas.year = seasons.year
    left join seasons as following on quotas.year + 1 = following.year
    left join openings on {{ same_year('quotas', 'openings') }}
    left join days on {{ same_year('quotas', 'days') }} and quotas.level = days.level and quotas.holder = days.holder
    group by quotas.stock, quotas.year, quotas.level, quotas.holder
),

unlicensed as (
    select
        stock,
        year,
        sum(landed_kg)::double / 1000 as all_t,
        coalesce(sum(landed_kg) filter (where licence_id is null), 0)::double / 1000 as unlicensed_t,
        coalesce(sum(landed_kg) filter (
            where (stock, year, licence_id) not in (
                select (members.stock, members.year, members.licence_id) from members
            ) and licence_id is not null
        ), 0)::double / 1000 as unlisted_t
    from landed
    group by stock, year
)

select
    summed.*,
    quotas.quota_t,
    seasons.as_of,
    coalesce(seasons.is_under_way, false) as is_under_way,
    coalesce(fleet_sizes.n_vessels, 0) as n_vessels,
    unlicensed.unlicensed_t,
    unlicensed.unlisted_t,
    case
        when seasons.year is null then {{ note('no_landing_yet') }}
        when quotas.level = 'stock' then null
        when quotas.licence_ids is null then {{ note('fleet_has_no_licence') }}
        when quotas.shares_a_licence then {{ note('licence_in_two_fleets') }}
        when unlicensed.unlicensed_t = unlicensed.all_t and unlicensed.all_t > 0
            then {{ note('no_slip_has_a_licence') }}
    end as reason
from summed
inner join quotas
    on {{ same_year('summed', 'quotas') }} and summed.level = quotas.level and summed.holder = quotas.holder
left join seasons on summed.year = seasons.year
left join unlicensed on {{ same_year('summed', 'unlicensed') }}
left join fleet_sizes
    on
        {{ same_year('summed', 'fleet_sizes') }}
        and summed.level = fleet_sizes.level and summed.holder = fleet_sizes.holder
