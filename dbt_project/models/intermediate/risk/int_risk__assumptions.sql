select
    stock,
    year,
    -- noqa: disable=LT02
    {% call merge_notes() %}
        {% for basis, origin in [('fishery', "'npue'"), ('survey', "'abundance'")] %}
            {% set of_basis = " filter (where basis = '" ~ basis ~ "'" %}
            {{ note('assumed_cv', origin=origin, cv_pct='max(cv_pct)' ~ of_basis ~ ' and is_cv_assumed)') }},
            case when count(*) {{ of_basis }} and not is_limit) > 1 then {{ note(
                'assumed_correlation', origin=origin,
                correlation='max(correlation)' ~ of_basis ~ ' and is_correlation_assumed)'
            ) }} end{% if not loop.last %},{% endif %}
        {% endfor %}
    {% endcall %} as assumptions
    -- noqa: enable=LT02
from {{ ref('int_risk__indices') }}
where standardized is not null
group by stock, year
having bool_or(not is_limit)
