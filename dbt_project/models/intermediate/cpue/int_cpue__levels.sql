with levels as (
    {% for factor in ['year', 'month', 'length_class', 'power_class', 'vessel_id', 'gear'] %}
        select
            stock,
            '{{ factor }}' as factor,
            {{ factor }}::varchar as level,
            vessel_id
        from {{ ref('int_cpue__observations') }}
        where exclusion is null
        {% if not loop.last %}union{% endif %}
    {% endfor %}
)

select
    stock,
    factor,
    level,
    count(vessel_id) as n_vessels
from levels
group by stock, factor, level
