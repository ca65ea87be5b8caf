select
    estimates.stock,
    estimates.year,
    estimates.bycatch_kg / 1000 as bycatch_t,
    estimates.bycatch_kg / 10 / nullif(landings.landing_t, 0) as bycatch_ratio_pct,
    estimates.imputed,
    estimates.low_kg / 1000 as bycatch_low_t,
    estimates.high_kg / 1000 as bycatch_high_t,
    100 * estimates.se_kg / estimates.bycatch_kg as cv_pct,
    landings.landing_t,
    years.imputed_pct,
    years.unobserved_cells as imputed_cells,
    years.n_tows,
    years.n_trips,
    estimates.n_vessels,
    estimates.reason,
    {% call merge_findings('observer_catches', 'estimates') %}
        estimates.caveats,
        case when bycatch_ratio_pct > settings.ratio_mark_pct
            then {{ note('bycatch_too_large', share_pct='bycatch_ratio_pct') }}
        end
    {% endcall %} as caveats,
    {{ is_provisional('estimates.year') }} as is_provisional
from {{ ref('int_bycatch__estimates') }} as estimates
cross join {{ source('settings', 'bycatch') }} as settings
inner join {{ ref('int_bycatch__years') }} as years on {{ same_year('estimates', 'years') }}
left join {{ ref('int_fishery__landings') }} as landings on {{ same_year('estimates', 'landings') }}
where estimates.species is null
order by estimates.stock, estimates.year
