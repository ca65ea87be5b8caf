{# One of the tables that a Python model packed, as a subquery that can stand wherever a `ref` could. #}
{% macro unpack(relation, name) -%}
    (select unnest(packed."{{ name }}", recursive := true) from {{ relation }} as packed)
{%- endmacro %}

{# The supplied rows of a series, with the computed rows of the keys that are not supplied. Where
   `indicator.prefer_computed` names this series, a computed row that meets `is_estimate` replaces the supplied one. #}
{% macro with_history(computed, supplied, keys, is_estimate, series) -%}
    with estimates as (
        select *, {{ prefers_computed("'" ~ series ~ "'", 'computed') }} as is_preferred
        from {{ computed }} as computed where {{ is_estimate }}
    ),

    history as (
        select * from {{ supplied }}
        anti join (select * from estimates where is_preferred) as preferred using ({{ keys }})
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

{# Whether the settings prefer the computed value of a series in the stock and year of a row of this table. #}
{% macro prefers_computed(series, table) -%}
    exists (
        select 1 from {{ source('settings', 'indicator_prefer_computed') }} as periods
        where periods.index = {{ series }} and periods.stock = {{ table }}.stock
            and {{ table }}.year between periods.first_year and periods.last_year
    )
{%- endmacro %}

{# The query of a mart that is a model's rows, sorted, with the column `is_provisional` added. #}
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
        cells.intensity_above_pct,
        {% for name, value in [('effort_h', 'effort_h'), ('swept_area_km2', 'swept_area_km2'), ('ground_area_km2', 'area_km2')] %}
            coalesce({{ ordered('sum', 'cells.' ~ value) }} filter (where is_above), 0) as {{ name }},
        {% endfor %}
        coalesce(len(list_distinct(flatten(list(cells.vessels) filter (where is_above)))), 0) as n_vessels
    from (
        select given.*, levels.*, 100 * given.swept_area_km2 / given.area_km2 > levels.intensity_above_pct as is_above
        from {{ cells }} as given
        cross join (
            select distinct unnest(intensities_pct) as intensity_above_pct from {{ source('settings', 'footprint') }}
        ) as levels
    ) as cells
    group by all
{%- endmacro %}

{# The catch, effort, catch rates and soak times of the trap fishery, grouped by these keys. #}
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
            {{ ordered('sum', number ~ ' * (classes.length_mm + ' ~ half_class_mm('int_samples__midpoints', 'classes.year') ~ ')') }}
            / nullif({{ ordered('sum', number) }}, 0) as {{ season }}mean_length_mm,
        {% endfor %}
        years.n_vessels,
        {{ is_provisional('classes.year') }} as is_provisional,
        {{ doubts_of('years') }} as caveats
    from {{ ref('int_samples__at_length') }} as classes
    inner join {{ ref('int_samples__years') }} as years on {{ same_year('classes', 'years') }}
    group by all
    order by classes.stock, classes.year, {{ name }}
{%- endmacro %}
