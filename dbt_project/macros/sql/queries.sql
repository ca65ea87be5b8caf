{# One of the tables that a Python model packed, for use wherever a `ref` could stand. #}
{% macro unpack(relation, name) -%}
    (select unnest(packed."{{ name }}", recursive := true) from {{ relation }} as packed)
{%- endmacro %}

{# Computed rows, and supplied ones for the keys at which no computed row meets `is_estimate`. #}
{% macro with_history(computed, supplied, keys, is_estimate) -%}
    with history as (
        select * from {{ supplied }}
        anti join (select * from {{ computed }} where {{ is_estimate }}) as estimates using ({{ keys }})
    )

    select *, 'computed' as origin from {{ computed }}
    anti join history using ({{ keys }})
    union all by name
    select
        history.*,
        'supplied' as origin,
        failed.reason || {{ note('supplied_instead') }} as caveats
    from history
    left join (select {{ keys }}, min(reason) as reason from {{ computed }} group by all) as failed using ({{ keys }})
{%- endmacro %}

{# A mart that is a model as it stands, with its provisional years marked. #}
{% macro yearly_mart(relation, order) -%}
    select
        *,
        {{ is_provisional('year') }} as is_provisional
    from {{ relation }}
    order by {{ order }}
{%- endmacro %}

{# The rows of the footprint table, for `cells` that have a period. #}
{% macro footprint_table(cells) -%}
    select
        cells.period_start,
        cells.period_end,
        levels.intensity_above_pct,
        {% for name, value in [('effort_h', 'effort_h'), ('swept_area_km2', 'swept_area_km2'), ('ground_area_km2', 'area_km2')] %}
            coalesce({{ ordered('sum', 'cells.' ~ value) }} filter (where is_above), 0) as {{ name }},
        {% endfor %}
        coalesce(len(list_distinct(flatten(list(cells.vessels) filter (where is_above)))), 0) as n_vessels
    from {{ cells }} as cells
    cross join (
        select distinct unnest(intensities_pct) as intensity_above_pct from {{ source('settings', 'footprint') }}
    ) as levels
    cross join lateral (
        select 100 * cells.swept_area_km2 / cells.area_km2 > levels.intensity_above_pct as is_above
    ) as verdict
    group by all
{%- endmacro %}

{% macro trap_sums(keys) -%}
    select
        {{ keys }},
        {{ ordered('sum', 'catch_kg') }} / {{ ordered('sum', 'traps') }} as nominal_kg_trap,
        {{ ordered('sum', 'catch_kg') }} / {{ ordered('sum', 'corrected_traps') }} as corrected_kg_trap,
        {{ ordered('sum', 'catch_kg') }} / 1000 as catch_t,
        {{ ordered('sum', 'traps') }} as traps,
        {{ ordered('sum', 'corrected_traps') }} as corrected_traps,
        {{ ordered('avg', 'soak_days') }} as mean_soak_days,
        {{ ordered('stddev_samp', 'soak_days') }} as soak_sd_days,
        100 * avg(is_soak_logged::int) as soak_logged_pct,
        100 * avg((catch_kg = 0)::int) as empty_pct,
        count(*) as n_observations,
        count(distinct vessel_id) as n_vessels
    from {{ ref('int_traps__corrected') }}
    group by {{ keys }}
{%- endmacro %}

{# The mean length in each year's catch, for the groups that an expression on `classes` gives. #}
{% macro mean_lengths_by(name, expression) -%}
    select
        classes.stock,
        classes.year,
        {{ expression }} as {{ name }},
        {% for season in ['', 'summer_'] %}
            {% set number = 'classes.' ~ season ~ 'catch_million' %}
            {{ ordered('sum', number ~ ' * (classes.length_mm + ' ~ half_class_mm() ~ ')') }}
            / nullif({{ ordered('sum', number) }}, 0) as {{ season }}mean_length_mm,
        {% endfor %}
        classes.n_vessels,
        {{ is_provisional('classes.year') }} as is_provisional
    from {{ ref('catch_at_length') }} as classes
    group by all
    order by classes.stock, classes.year, {{ name }}
{%- endmacro %}
