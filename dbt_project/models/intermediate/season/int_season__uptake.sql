with landed as (
    select * from {{ ref('int_season__landed') }}
),

quotas as (
    select * from {{ ref('int_season__quotas') }}
),

last_landings as (
    select
        year,
        vessel_id,
        max(landing_date) as landing_date
    from landed
    group by year, vessel_id
),

ends as (
    select
        last_landings.year,
        max(last_landings.landing_date, 2) as last_dates,
        -- One vessel's landing long after a whole fleet's may be a slip of the pen, which must not stop the pace.
        count(*) >= 5
        and last_dates[1] - last_dates[2] > any_value(settings.pace_days) as has_lone_landing -- noqa: RF02
    from last_landings
    cross join {{ source('settings', 'season') }} as settings
    group by last_landings.year
),

seasons as (
    -- The records give the day, since no result depends on the clock.
    select
        year,
        year = max(year) over () as is_under_way,
        if(is_under_way and has_lone_landing, last_dates[1], null) as lone_date,
        case
            when not is_under_way then greatest(last_dates[1], make_date(year, 12, 31))
            when has_lone_landing then last_dates[2]
            else last_dates[1]
        end as as_of
    from ends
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
        coalesce(
            sum(days.day_kg) filter (where seasons.as_of - days.landing_date between 0 and settings.pace_days - 1), 0
        )::double / 1000 / greatest(n_pace_days, 1) as pace_t_day, -- noqa: RF02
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
    seasons.lone_date,
    (
        select count(*) from {{ source('rejected', 'dockside_weights') }} as lost
        where
            coalesce({{ is_target('lost.species') }}, true) and coalesce(lost.stock = quotas.stock, true)
            and coalesce(year(lost.landing_date) = quotas.year, seasons.is_under_way)
            and (quotas.level = 'stock' or list_contains(quotas.licence_ids, lost.licence_id))
    ) as n_rejected_slips,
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
