{% set measures = {'bottom_temperature_c': 'temperature', 'oxygen_saturation_pct': 'oxygen'} %}

with means as (
    select
        stock,
        year,
        coverage,
        {% for name, word in measures.items() %}
            {{ stable('sum', 'area_km2 * ' ~ name) }}
            / {{ stable('sum', 'area_km2') }} filter (where {{ name }} is not null) as {{ name }},
            100 * coalesce({{ stable('sum', 'area_km2') }} filter (where {{ name }} is not null), 0)
            / {{ stable('sum', 'area_km2') }} as {{ word }}_measured_pct,
        {% endfor %}
        count(*) as n_stations
    from {{ ref('int_ecosystem__tows') }}
    where not is_borrowed
    group by stock, year, coverage
),

series as (
    select
        *,
        {{ anomaly('bottom_temperature_c', 'stock, coverage') }} as temperature_anomaly_sd,
        {{ anomaly('oxygen_saturation_pct', 'stock, coverage') }} as oxygen_anomaly_sd
    from means
    where temperature_measured_pct + oxygen_measured_pct > 0
)

{{ yearly_mart('series', 'stock, year') }}
