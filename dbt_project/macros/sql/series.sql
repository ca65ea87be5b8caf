{# The names of the sources that hold results for one species, which their column `species` or the settings name. #}
{% macro series_sources() -%}
    {{ return([
        'official_landings', 'supplied_abundance', 'supplied_biomass', 'supplied_biomass_estimates',
        'supplied_catch_effort', 'supplied_catch_numbers', 'supplied_cpue', 'supplied_gear_effort', 'supplied_growth',
        'supplied_indices', 'supplied_mean_lengths', 'supplied_series', 'supplied_stage_abundance',
        'supplied_stratum_densities', 'variogram_cutoffs', 'variograms', 'weight_length',
    ]) }}
{%- endmacro %}

{# The species of a row of a supplied series: its own, or else the setting `supplied_species`. #}
{% macro species_of_series(species) -%}
    coalesce({{ species }}, (select given.supplied_species from {{ source('settings', 'supplied_species') }} as given))
{%- endmacro %}

{# Whether a row of a supplied series is of the target species. If nothing names its species, it is taken to be. #}
{% macro is_own_series(species) -%}
    coalesce({{ is_target(species_of_series(species)) }}, true)
{%- endmacro %}

{# One of the `series_sources`, without the rows of other species and without its column `species`. #}
{% macro own_series(name) -%}
    (
        select every_row.* exclude (species) from {{ source('raw', name) }} as every_row
        where {{ is_own_series('every_row.species') }}
    )
{%- endmacro %}

{# One table's rows as a series, and a union with what follows. The table has `stock` and `year`, and may have `sex`,
   `origin`, `cv_pct`, `n_stations`, `reason` and `caveats`. `findings_if_read` are further caveats for the advice or
   model that reads the series. `se` names a standard error, in place of `cv_pct`. #}
{% macro series_from(name, relation, value, se=none) -%}
    select
        '{{ name }}' as series,
        {{ value }} as value,
        {% if se %}100 * {{ se }} / nullif({{ value }}, 0) as cv_pct,{% endif %}
        columns('^(stock|year|sex|origin|cv_pct|n_stations|reason|caveats|findings_if_read)$')
    from {{ relation }}
    union all by name
{%- endmacro %}

{# The sum of the two sexes, for the keys that have no total of their own. The sexes come from the same tows or
   samples, so their errors add up. #}
{% macro totals_of_sexes(relation, keys, value) -%}
    select
        {{ keys }},
        'total' as sex,
        male.{{ value }} + female.{{ value }} as {{ value }},
        (male.cv_pct * male.{{ value }} + female.cv_pct * female.{{ value }})
        / nullif(male.{{ value }} + female.{{ value }}, 0) as cv_pct
    from (from {{ relation }} where sex = 'male' and {{ value }} is not null) as male
    inner join (from {{ relation }} where sex = 'female' and {{ value }} is not null) as female using ({{ keys }})
    anti join (from {{ relation }} where sex = 'total' and {{ value }} is not null) as total using ({{ keys }})
{%- endmacro %}

{# Whether supplied catch rates, which are per hour, can share a series with those of the fishery's logbooks. #}
{% macro can_join_supplied_hours() -%}
    coalesce({{ effort_unit() }}, 'h') = 'h'
{%- endmacro %}
