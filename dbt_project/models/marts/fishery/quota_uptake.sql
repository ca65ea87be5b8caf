with known as (
    select
        * replace (if(reason is null, landed_t, null) as landed_t, if(reason is null, reached_on, null) as reached_on),
        if(reason is null, by_next_as_of_t, null) as by_then_t
    from {{ ref('int_season__uptake') }}
),

projected as (
    select
        *,
        -- Rounded, so that a last digit does not add a day.
        ceil(round((quota_t - landed_t) / nullif(pace_t_day, 0), 6)) as n_days_left,
        is_under_way and reached_on is null and n_days_left <= make_date(year, 12, 31) - as_of as will_run_out
    from known
)

select
    own.stock,
    own.year,
    own.level,
    own.holder,
    own.as_of,
    own.quota_t,
    own.landed_t,
    own.quota_t - own.landed_t as remaining_t,
    100 * own.landed_t / nullif(own.quota_t, 0) as taken_pct,
    earlier.by_then_t as last_year_landed_t,
    100 * earlier.by_then_t / nullif(earlier.quota_t, 0) as last_year_taken_pct,
    if(own.is_under_way and own.reason is null, coalesce(own.pace_t_day, 0), null) as pace_t_day,
    own.reached_on,
    own.as_of + if(own.will_run_out, own.n_days_left, null)::int as runs_out_on,
    own.n_vessels,
    {{ is_provisional('own.year') }} as is_provisional,
    coalesce(own.reason, case when own.quota_t is null then {{ note('no_quota_given') }} end) as reason,
    {% call merge_findings('dockside_weights', 'own') %}
        landings.caveats,
        case when own.n_rejected_slips > 0 then {{ note('slips_rejected', n_slips='own.n_rejected_slips') }} end,
        {{ note('lone_landing', day='own.lone_date::varchar') }},
        case
            when
                landings.official_landing_t
                > coalesce(landings.recorded_landing_t, 0) * (1 + {{ threshold('official_pct') }} / 100)
                then {{ note('official_over_records', official_t='landings.official_landing_t') }}
        end,
        case
            when own.level <> 'stock' and own.reason is null and own.unlicensed_t > 0
                then {{ note('landed_without_licence', landed_t='own.unlicensed_t') }}
        end,
        case
            when own.level <> 'stock' and own.reason is null and own.unlisted_t > 0
                then {{ note('licence_not_in_quotas', landed_t='own.unlisted_t') }}
        end,
        case
            when (own.stock, own.year) in (
                select (coalesce(lost.stock, own.stock), coalesce(lost.year, own.year))
                from {{ source('rejected', 'quotas') }} as lost
            ) then {{ note('quota_row_rejected') }}
        end
    {% endcall %} as caveats
from projected as own
left join known as earlier
    on
        own.stock = earlier.stock and own.year - 1 = earlier.year and own.level = earlier.level
        and own.holder = earlier.holder and own.as_of is not null
left join {{ ref('int_fishery__landings') }} as landings on {{ same_year('own', 'landings') }}
order by own.stock asc, own.year asc, own.level = 'stock' desc, own.level asc, own.holder asc
