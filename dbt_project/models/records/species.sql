{% set sources = [
    'logbooks', 'dockside_weights', 'survey_catches', 'survey_lengths', 'observer_catches', 'observer_lengths',
    'commercial_samples',
] %}

with codes as (
    select code as species from {{ source('settings', 'species') }}
    {% for name in sources %}
        union
        select distinct species from {{ source('raw', name) }}
    {% endfor %}
)

select
    codes.species,
    coalesce(known.name, replace(known.code, '_', ' '), codes.species) as name,
    coalesce(known.name_fr, known.name, replace(known.code, '_', ' '), codes.species) as name_fr,
    {{ is_target('codes.species') }} as is_target,
    known.code is not null as is_in_settings
from codes
left join {{ source('settings', 'species') }} as known on codes.species = known.code
order by codes.species
