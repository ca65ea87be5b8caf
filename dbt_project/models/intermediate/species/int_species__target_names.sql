with names as (
    select unnest(list_append(species.aliases, species.code)) as name
    from {{ source('settings', 'species') }} as species
    inner join {{ source('settings', 'target_species') }} as target on species.code = target.target_species
)

select lower(name) as name
from names
-- One numeric code is no misspelling of another.
where try_cast(name as bigint) is null
