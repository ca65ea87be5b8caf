with correlations as (
    select
        stock,
        year,
        unnest(['abundance', 'survey_biomass', 'stratified_biomass']) as index,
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
    parts.* exclude (cv_pct, caveats) replace ( -- noqa: RF02
        parts.value > 0 and parts.is_in_reference_mean as is_in_reference_mean
    ),
    coalesce(
        parts.cv_pct, if(parts.basis = 'fishery', risk.default_npue_cv_pct, risk.default_abundance_cv_pct)
    ) as cv_pct,
    parts.cv_pct is null as is_cv_assumed,
    coalesce(
        correlations.correlation,
        if(parts.basis = 'fishery', risk.default_npue_correlation, risk.default_abundance_correlation)
    ) as correlation,
    correlations.correlation is null as is_correlation_assumed
from {{ ref('int_advice__parts') }} as parts
cross join {{ source('settings', 'risk') }} as risk
left join correlations
    on
        {{ same_year('parts', 'correlations') }} and parts.index = correlations.index
        and parts.sex in ('male', 'female') and isfinite(correlations.correlation)
