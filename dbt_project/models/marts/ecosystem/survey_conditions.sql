-- noqa: disable=LT02
{% set measures = {'bottom_temperature_c': 'temperature', 'oxygen_saturation_pct': 'oxygen'} %}

with means as (
    select
        stock,
        year,
        {% for name, word in measures.items() %}
            {{ ordered('sum', 'area_km2 * ' ~ name) }}
            / {{ ordered('sum', 'area_km2') }} filter (where {{ name }} is not null) as {{ name }},
            100 * coalesce({{ ordered('sum', 'area_km2') }} filter (where {{ name }} is not null), 0)
            / {{ ordered('sum', 'area_km2') }} as {{ word }}_measured_pct,
        {% endfor %}
        count(*) as n_stations
    from {{ ref('int_ecosystem__tows') }}
    where not is_borrowed and is_core
    group by stock, year
)

select
    means.*,
    {% for name, word in measures.items() %}
        {{ anomaly('means.' ~ name, 'means.stock') }} as {{ word }}_anomaly_sd,
    {% endfor %}
    {% call merge_notes() %}
        {% for word in measures.values() %}
            case when means.{{ word }}_measured_pct between 1e-9 and ecosystem.measured_mark_pct
                then {{ note('habitat_known_for_area', habitat="'%s'" % word, area_pct=word ~ '_measured_pct') }}
            end
            {% if not loop.last %},{% endif %}
        {% endfor %}
    {% endcall %} as caveats,
    {{ is_provisional('means.year') }} as is_provisional
from means
cross join {{ source('settings', 'ecosystem') }} as ecosystem
where means.temperature_measured_pct + means.oxygen_measured_pct > 0
order by means.stock, means.year
