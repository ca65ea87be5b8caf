-- The production model forecasts its own biomass, so only an observed one is forecast from its survival.
select
    status.stock,
    status.year,
    status.series,
    status.sex,
    coalesce(status.limit_sex, status.sex) as limit_sex,
    status.lrp,
    status.usr,
    status.shape,
    status.tonnes_per_unit,
    own.value as biomass_t,
    own.cv_pct,
    status.limit_value as limit_biomass_t,
    coalesce(limited.cv_pct, own.cv_pct) as limit_cv_pct,
    -- Where the limit is of the same biomass, its survival already holds the recruits.
    if(status.limit_sex is null, 0, forecasts.biomass_t) as recruits_t,
    forecasts.sd_t as recruits_sd_t
from {{ ref('int_advice__status') }} as status
inner join {{ ref('int_risk__indices') }} as own
    on {{ same_year('status', 'own') }} and not own.is_limit and not own.is_relative and own.basis <> 'model'
left join {{ ref('int_risk__indices') }} as limited on {{ same_year('status', 'limited') }} and limited.is_limit
left join {{ source('settings', 'advice_recruit_forecasts') }} as forecasts
    on status.stock = forecasts.stock and status.year + 1 = forecasts.harvest_year
where own.value is not null
