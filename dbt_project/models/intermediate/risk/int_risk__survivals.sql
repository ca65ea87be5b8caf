select
    years.stock,
    years.year,
    left_over.year as season,
    years.year - left_over.year < risk.survival_years as is_in_mean,
    landings.landing_t,
    left_over.value as residual_t,
    coalesce(left_over.cv_pct, risk.default_abundance_cv_pct) as residual_cv_pct,
    earlier.value as before_t,
    coalesce(earlier.cv_pct, risk.default_abundance_cv_pct) as before_cv_pct,
    left_over.cv_pct is null or earlier.cv_pct is null as is_cv_assumed,
    {{ open_findings('flatten([left_over.caveats, earlier.caveats, landings.caveats])') }} as caveats
from {{ ref('int_risk__biomasses') }} as years
cross join {{ source('settings', 'risk') }} as risk
inner join {{ ref('int_series__all') }} as left_over
    on
        years.stock = left_over.stock and years.series = left_over.series and years.limit_sex = left_over.sex
        and years.year >= left_over.year
inner join {{ ref('int_series__all') }} as earlier
    on
        years.stock = earlier.stock and years.series = earlier.series and years.sex = earlier.sex
        and earlier.year = left_over.year - 1
inner join {{ with_notes(ref('landings')) }} as landings on {{ same_year('left_over', 'landings') }}
where left_over.value is not null and earlier.value > 0 and landings.landing_t is not null
