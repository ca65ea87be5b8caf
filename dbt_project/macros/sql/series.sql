{# The sources that hold results for one species, which their column `species` or the settings name. #}
{% macro series_sources() -%}
    {{ return([
        'official_landings', 'supplied_abundance', 'supplied_biomass', 'supplied_biomass_estimates',
        'supplied_catch_effort', 'supplied_catch_numbers', 'supplied_cpue', 'supplied_gear_effort', 'supplied_growth',
        'supplied_indices', 'supplied_mean_lengths', 'supplied_stage_abundance', 'supplied_stratum_densities',
        'variogram_cutoffs', 'variograms', 'weight_length',
    ]) }}
{%- endmacro %}

{% macro species_of_series(species) -%}
    coalesce({{ species }}, (select given.supplied_species from {{ source('settings', 'supplied_species') }} as given))
{%- endmacro %}

{# Whether a row of such a source is of the target species. One whose species nothing names is taken to be. #}
{% macro is_own_series(species) -%}
    coalesce({{ is_target(species_of_series(species)) }}, true)
{%- endmacro %}

{# Such a source without the rows of other species. #}
{% macro own_series(name) -%}
    (
        select every_row.* exclude (species) from {{ source('raw', name) }} as every_row
        where {{ is_own_series('every_row.species') }}
    )
{%- endmacro %}
