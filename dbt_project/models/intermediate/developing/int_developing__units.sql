with given as (
    select * from {{ source('settings', 'developing_units') }}
),

places as (
    select stock, region from {{ ref('virgin_biomass') }} as biomass -- noqa: LT09
    -- A B0 adopted for the whole stock, or for regions that the data do not have, sets the units.
    where
        not exists (
            select 1 from given
            where
                given.stock = biomass.stock
                and given.b0_t is not null
                and (given.region is null) <> (biomass.region is null)
        )
    union distinct
    select stock, region from given -- noqa: LT09
    where b0_t is not null
)

select
    places.*,
    own.b0_t,
    {% for name in ['spawning_age_yr', 'm_per_yr', 'f_per_yr'] %}
        coalesce(own.{{ name }}, whole.{{ name }}) as {{ name }},
    {% endfor %}
    (
        select string_agg(stray.region, ', ' order by stray.region) from given as stray
        where stray.stock = places.stock and not exists (
            select 1 from places as known
            where known.stock = stray.stock and known.region = stray.region
        )
    ) as stray_regions
from places
left join given as own on places.stock = own.stock and places.region is not distinct from own.region
left join given as whole on places.stock = whole.stock and whole.region is null
