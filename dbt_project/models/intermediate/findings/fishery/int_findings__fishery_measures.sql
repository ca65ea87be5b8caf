with days as (
    select * from {{ ref('int_fishery__days') }}
    where stock is not null and coalesce(exclusion, '') not in ('left_out', 'other_gear')
),

slips as (
    select
        trip_id,
        min(file) as file
    from {{ ref('stg_fishery__dockside_weights') }}
    group by trip_id
),

trips as (
    select
        days.stock,
        days.year,
        days.trip_id,
        slips.file,
        min(days.vessel_id) as vessel_id,
        -- `far_from_dockside_weight` flags the rows.
        0 as line,
        {{ ordered_sum('days.catch_kg') }} as catch_kg,
        {{ ordered_sum('days.estimated_kg') }} as estimated_kg
    from days
    inner join slips on days.trip_id = slips.trip_id
    where days.catch_basis = 'estimates' and coalesce(days.exclusion, '') not like 'trip%'
    group by days.stock, days.year, days.trip_id, slips.file
),

against_fleet as (
    select
        *,
        ln(catch_kg / estimated_kg) - median(ln(catch_kg / estimated_kg)) over (partition by year) as departure
    from trips
    where catch_kg > 0 and estimated_kg > 0
),

habits as (
    -- A skipper who always guesses high makes no mistake. A habit stops well short of a wrong unit.
    select
        against_fleet.*,
        least(
            greatest(
                exp(median(against_fleet.departure) over (partition by against_fleet.vessel_id)),
                checks.unit_factor ^ -0.5
            ),
            checks.unit_factor ^ 0.5
        ) as habit
    from against_fleet
    cross join {{ source('settings', 'checks') }} as checks
),

observed as (
    select * from days
    where exclusion is null
),

full_days as (
    -- A short day with a catch to match is no mistake.
    select * from observed
    window in_year as (partition by stock, year)
    qualify
        effort * {{ threshold('spread_factor') }} > median(effort) over in_year
        or catch_kg / effort > {{ threshold('outlier_factor') }} * median(catch_kg / effort) over in_year
),

recorded as (
    select
        official.stock,
        official.year,
        official.file,
        official.landing_t as official_t,
        {{ ordered('sum', 'landed.catch_kg') }} / 1000 as recorded_t
    from {{ ref('stg_fishery__official_landings') }} as official
    inner join {{ ref('int_fishery__landed') }} as landed on {{ same_year('official', 'landed') }}
    -- Official figures lag behind the records until the year is final.
    where official.exclusion is null and not {{ is_provisional('official.year') }}
    group by all
),

over_official as (
    select
        'records_over_official' as code,
        'official_landings' as source,
        stock,
        year,
        file,
        1 as n_rows,
        100 as share_pct,
        recorded_t / nullif(official_t, 0) as ratio,
        official_t as value,
        recorded_t as expected,
        1 / ratio - 1 as change
    from recorded
    where recorded_t > official_t * (1 + {{ threshold('official_pct') }} / 100)
),

against_tac as (
    select
        official.stock,
        official.year,
        official.file,
        official.tac_t,
        coalesce(official.landing_t, (
            select {{ ordered('sum', 'landed.catch_kg') }} / 1000 from {{ ref('int_fishery__landed') }} as landed
            where {{ same_year('official', 'landed') }}
        )) as landing_t
    from {{ ref('stg_fishery__official_landings') }} as official
    where official.exclusion is null and official.tac_t > 0
),

odd as (
    {% call compare() %}
        {{ measure(
            'slips_off_estimates', 'dockside_weights', 'habits', 'catch_kg', 'estimated_kg * habit', 'itself',
            row_factor='unit_factor', exponent=1, contribution='catch_kg'
        ) }}
        union all
        {{ measure(
            'unusual_values effort level', 'logbooks', 'full_days', 'effort', weight='1', row_factor='outlier_factor',
            exponent=-1, contribution='catch_kg / effort'
        ) }}
        union all
        {{ measure(
            'odd_catch_rate', 'logbooks', 'observed', 'catch_kg', 'effort', 'nearest_years', row_factor='outlier_factor',
            exponent=1, contribution='catch_kg'
        ) }}
        union all
        {{ measure(
            'records_off_official', 'official_landings', 'recorded', 'recorded_t', 'official_t', 'nearest_years',
            year_factor='size_factor', exponent=1
        ) }}
    {% endcall %}
)

select odd.* from odd
anti join over_official on odd.code = 'records_off_official' and {{ same_year('odd', 'over_official') }}
union all by name
select * from over_official
union all by name
select
    'landing_off_tac' as code,
    'official_landings' as source,
    stock,
    year,
    file,
    1 as n_rows,
    100 as share_pct,
    landing_t / tac_t as ratio,
    landing_t as value,
    tac_t as expected
from against_tac
where landing_t > tac_t * {{ threshold('unit_factor') }}
