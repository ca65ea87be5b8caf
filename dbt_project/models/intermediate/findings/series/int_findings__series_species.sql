with species as (
    -- noqa: disable=LT02
    {% for name in series_sources() %}
        select
            '{{ name }}' as source,
            file,
            {{ species_of_series('species') }} as species
        from {{ source('raw', name) }}
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
    -- noqa: enable=LT02
)

select
    if(species.species is null, 'species_not_named', 'series_of_another_species') as code,
    species.source,
    min(species.file) as file,
    count(*) as n_rows,
    100 as share_pct,
    coalesce(species.species, preset.species) as detail,
    -- Rows of a species that the settings know are simply not used.
    species.species in (select known.code from {{ source('settings', 'species') }} as known) as is_minor
from species
cross join {{ source('settings', 'preset_species') }} as preset
where not {{ is_target('coalesce(species.species, preset.species)') }}
group by species.source, species.species, preset.species
