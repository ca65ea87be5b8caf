with months as (
    select
        stock,
        year,
        month,
        sum(catch_kg::decimal(18, 6)) as recorded_kg,
        sum(if(exclusion is null, catch_kg, 0)::decimal(18, 6)) as observed_kg,
        sum(if(exclusion is null and is_far_from_estimates, catch_kg, 0)::decimal(18, 6)) as far_kg
    from {{ ref('int_fishery__landed') }}
    group by stock, year, month
),

years as (
    select
        stock,
        year,
        nullif(sum(recorded_kg), 0) as recorded_kg,
        nullif(sum(observed_kg), 0) as observed_kg,
        sum(far_kg) as far_kg
    from months
    group by stock, year
),

shares as (
    select
        years.stock,
        years.year,
        100 * years.far_kg / years.observed_kg as far_pct,
        -- One factor raises all months, so a month that is observed less than the others loses catch to them.
        50 * {{ ordered(
            'sum', 'abs(months.observed_kg / years.observed_kg - months.recorded_kg / years.recorded_kg)'
        ) }} as misplaced_pct
    from years
    inner join months on {{ same_year('years', 'months') }}
    group by years.stock, years.year, years.far_kg, years.observed_kg
)

select
    shares.stock,
    shares.year,
    {% call merge_notes() %}
        case when shares.far_pct > settings.doubt_mark_pct
            then {{ note('trips_far_from_estimates', share_pct='shares.far_pct') }} end,
        case when shares.misplaced_pct > settings.doubt_mark_pct
            then {{ note('months_unevenly_observed', share_pct='shares.misplaced_pct') }} end
    {% endcall %} as caveats
from shares
cross join {{ source('settings', 'fishery') }} as settings
