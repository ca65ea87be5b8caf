{# The names of the sources that hold results for one species, which their column `species` or the settings name. #}
{% macro series_sources() -%}
    {{ return([
        'official_landings', 'supplied_abundance', 'supplied_biomass', 'supplied_biomass_estimates',
        'supplied_catch_effort', 'supplied_catch_numbers', 'supplied_cpue', 'supplied_gear_effort', 'supplied_growth',
        'supplied_indices', 'supplied_mean_lengths', 'supplied_stage_abundance', 'supplied_stratum_densities',
        'variogram_cutoffs', 'variograms', 'weight_length',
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
