with years as (
    select
        caught.*,
        -- The earlier years share one number.
        greatest(caught.year, max(caught.year) over () - settings.recent_years) as period
    from {{ with_notes(ref('bycatch_vs_survey')) }} as caught
    cross join {{ source('settings', 'bycatch') }} as settings
    where not caught.is_provisional
)

select
    species,
    min(year) as period_start,
    max(year) as period_end,
    count(bycatch_t) as n_years,
    1000 * {{ ordered('avg', 'bycatch_t') }} as bycatch_kg,
    {{ ordered('avg', 'occurrence_pct') }} as occurrence_pct,
    max(n_vessels) as n_vessels,
    case when n_years = 0 then {{ distinct_notes('list(reason)') }} end as reason,
    {% call merge_notes() %} -- noqa: LT02
        case when n_years between 1 and period_end - period_start
            then {{ note('mean_lacks_years', n_years='n_years', n_expected='period_end - period_start + 1') }} end,
        case when count(caveats) > 0 then {{ note('years_have_caveats') }} end
    {% endcall %} as caveats
from years
group by species, period
order by species, period_start
