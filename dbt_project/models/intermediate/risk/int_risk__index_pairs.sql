select
    survey.stock,
    survey.sex,
    survey.year,
    survey.value as abundance,
    fishery.value as npue,
    coalesce(survey.cv_pct, risk.default_abundance_cv_pct) as cv_pct,
    survey.cv_pct is null as is_cv_assumed
from {{ ref('int_series__indices') }} as survey
cross join {{ source('settings', 'risk') }} as risk
inner join {{ ref('int_series__indices') }} as fishery
    on {{ same_year('survey', 'fishery') }} and survey.sex = fishery.sex and fishery.index = 'npue'
where survey.index = 'abundance' and not {{ is_provisional('survey.year') }}
