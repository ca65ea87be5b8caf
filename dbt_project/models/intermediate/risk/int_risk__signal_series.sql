{% set measures = [('temperature', 'bottom_temperature_c', '°C'), ('oxygen', 'oxygen_saturation_pct', '%')] %}

with supplied_temperatures as (
    select temperatures.*
    from {{ ref('temperature_series') }} as temperatures
    semi join {{ source('settings', 'conditioning_depths') }} as depths
        on temperatures.stock = depths.stock and temperatures.depth_m = depths.depth_m
),

series as (
    select
        stock,
        year,
        'distribution' as signal,
        {{ note('measure_d95') }} as measure,
        'km²' as unit,
        d95_km2 as value,
        coverage,
        null::bigint as n_vessels
    from {{ ref('spatial_indices') }}
    union all by name
    select
        stock,
        indicator_year as year,
        'indicator_bias' as signal,
        {{ note('measure_indicator_bias') }} as measure,
        'ratio' as unit,
        main_indicator / nullif(survey_indicator, 0) as value
    from {{ ref('advice_risk') }}
    union all by name
    select
        stock,
        year,
        'predation' as signal,
        {{ note('measure_predators', species="string_agg(species, ' and ' order by species)") }} as measure,
        'kg/km²' as unit,
        {{ ordered('sum', 'density_kg_km2') }} as value
    from {{ ref('predator_catch') }}
    where species in (select predators.species from {{ source('settings', 'signals_predators') }} as predators)
    group by stock, year
    having count(density_kg_km2) = (select count(*) from {{ source('settings', 'signals_predators') }})
    union all by name
    select
        stock,
        year,
        'exploitation' as signal,
        {{ note('measure_exploitation') }} as measure,
        'ratio' as unit,
        exploitation_index as value,
        coverage,
        n_vessels
    from {{ ref('exploitation_index') }}
    union all by name
    select
        stock,
        year,
        'temperature' as signal,
        {{ note('measure_temperature', depth_m='depth_m') }} as measure,
        '°C' as unit,
        temperature_c as value
    from supplied_temperatures
    {% for signal, name, unit in measures %}
        union all by name
        select
            conditions.stock,
            conditions.year,
            '{{ signal }}' as signal,
            {{ note('measure_bottom', habitat="'%s'" % signal) }} as measure,
            '{{ unit }}' as unit,
            conditions.{{ name }} as value
        from {{ ref('survey_conditions') }} as conditions
        {% if signal == 'temperature' %}
            anti join supplied_temperatures on conditions.stock = supplied_temperatures.stock
        {% endif %}
    {% endfor %}
)

select * from series
where value is not null and not {{ is_provisional('year') }}
-- Years in which the survey covered another area do not compare.
qualify coverage is not distinct from arg_max(coverage, year) over (partition by stock, signal)
