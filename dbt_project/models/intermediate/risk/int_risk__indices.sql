with correlations as (
    select
        stock,
        year,
        'abundance' as index,
        corr(male_density_kg_km2, female_density_kg_km2 order by tow_id) as correlation
    from {{ ref('int_survey__tow_densities') }}
    where coverage = 'core'
    group by stock, year
    having count(*) > 2
    union all
    select
        stock,
        year,
        'npue' as index,
        correlation
    from {{ ref('int_risk__npue_errors') }}
)

select
    indices.* exclude (cv_pct), -- noqa: RF02
    weights.weight,
    {{ is_provisional('indices.year') }} as is_provisional,
    coalesce(
        indices.cv_pct, if(indices.index = 'npue', risk.default_npue_cv_pct, risk.default_abundance_cv_pct)
    ) as cv_pct,
    indices.cv_pct is null as is_cv_assumed,
    coalesce(
        correlations.correlation,
        if(indices.index = 'npue', risk.default_npue_correlation, risk.default_abundance_correlation)
    ) as correlation,
    correlations.correlation is null as is_correlation_assumed,
    case when indices.origin = 'computed' and indices.index = 'abundance' then stations.n_stations end as n_stations,
    indices.value > 0 and {{ is_in_reference_mean('indices') }} as is_in_reference_mean
from {{ ref('int_advice__indices') }} as indices
cross join {{ source('settings', 'risk') }} as risk
left join {{ source('settings', 'indicator_indices') }} as weights
    on indices.index = weights.index and indices.sex = weights.sex
left join {{ ref('int_survey__cells') }} as stations
    on {{ same_year('indices', 'stations') }} and indices.sex = stations.sex and stations.coverage = 'core'
left join correlations
    on
        {{ same_year('indices', 'correlations') }}
        and indices.index = correlations.index
        and isfinite(correlations.correlation)
