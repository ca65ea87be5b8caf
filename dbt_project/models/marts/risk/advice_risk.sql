with assumed as (
    select
        stock,
        year,
        -- noqa: disable=LT02
        {% call merge_notes() %}
            {% for index in ["'npue'", "'abundance'"] %}
                {% set of_index = ' filter (where index = ' ~ index %}
                {{ note('assumed_cv', origin=index, cv_pct='max(cv_pct)' ~ of_index ~ ' and is_cv_assumed)') }},
                {{ note(
                    'assumed_correlation', origin=index,
                    correlation='max(correlation)' ~ of_index ~ ' and is_correlation_assumed)'
                ) }}{% if not loop.last %},{% endif %}
            {% endfor %}
        {% endcall %} as assumptions
        -- noqa: enable=LT02
    from {{ ref('int_risk__indices') }}
    where standardized is not null and weight is not null
    group by stock, year
    union all
    select
        stock,
        year,
        assumptions
    from {{ ref('int_advice__biomass') }}
    where biomass_t is not null
)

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
    advice.is_provisional
from {{ with_notes(ref('harvest_advice')) }} as advice
left join {{ unpack(ref('int_risk__estimates'), 'draws') }} as draws
    on advice.stock = draws.stock and advice.indicator_year = draws.indicator_year
left join {{ unpack(ref('int_risk__estimates'), 'survey') }} as survey
    on advice.stock = survey.stock and advice.indicator_year = survey.indicator_year
left join assumed on advice.stock = assumed.stock and advice.indicator_year = assumed.year
order by advice.stock, advice.harvest_year
