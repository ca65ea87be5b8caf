with years as (
    select
        status.stock,
        {{ doubts_of('status') }} as caveats,
        {{ doubts_of('landings') }} as landing_caveats,
        list_contains(low.years, status.year)
        or status.year between settings.target_first_year and settings.target_last_year as is_in_points,
        status.year between settings.slope_first_year and settings.slope_last_year as is_in_slope
    from {{ with_notes(ref('stock_status')) }} as status
    cross join {{ source('settings', 'derivation') }} as settings
    left join {{ source('settings', 'derivation_low_years') }} as low on status.stock = low.stock
    left join {{ with_notes(ref('landings')) }} as landings
        on status.stock = landings.stock and status.year + 1 = landings.year
)

select
    stock,
    {{ distinct_notes('list(caveats) filter (where is_in_points)') }} as of_points,
    {{ distinct_notes('list(list_concat(caveats, landing_caveats)) filter (where is_in_slope)') }} as of_slope
from years
group by stock
