select
    advice.stock,
    advice.indicator_year,
    advice.harvest_year,
    advice.main_indicator,
    draws.indicator_low,
    draws.indicator_high,
    advice.zone,
    draws.critical_pct,
    draws.cautious_pct,
    draws.healthy_pct,
    advice.projected_harvest_t,
    case when advice.projected_harvest_t is not null then draws.harvest_low_t end as harvest_low_t,
    case when advice.projected_harvest_t is not null then draws.harvest_high_t end as harvest_high_t,
    survey.survey_indicator,
    survey.survey_zone,
    survey.survey_harvest_t,
    assumed.assumptions,
    case when advice.projected_harvest_t is null then advice.reason end as reason,
    advice.caveats,
    advice.is_provisional,
    model.zone as model_zone
from {{ with_notes(ref('harvest_advice')) }} as advice
left join {{ unpack(ref('int_risk__estimates'), 'draws') }} as draws
    on advice.stock = draws.stock and advice.indicator_year = draws.indicator_year
left join {{ unpack(ref('int_risk__estimates'), 'survey') }} as survey
    on advice.stock = survey.stock and advice.indicator_year = survey.indicator_year
left join {{ ref('int_risk__assumptions') }} as assumed
    on advice.stock = assumed.stock and advice.indicator_year = assumed.year
left join {{ ref('production_biomass') }} as model on advice.stock = model.stock and advice.indicator_year = model.year
order by advice.stock, advice.harvest_year
