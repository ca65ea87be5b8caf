with given as (
    select * from {{ source('settings', 'developing_units') }}
),

biomass as (
    select * from {{ ref('virgin_biomass') }}
),

adopted as (
    select given.* from given
    -- A region that the strata do not have, in a stock whose strata have some, is misspelt.
    where given.b0_t is not null and (given.region is null or not exists (
        select 1 from biomass
        where biomass.stock = given.stock and biomass.region is not null
    ))
),

places as (
    -- A B0 adopted for the whole stock, or for regions that the data do not have, sets the units.
    select biomass.stock, biomass.region from biomass -- noqa: LT09
    anti join adopted on biomass.stock = adopted.stock
    union distinct
    select stock, region from adopted -- noqa: LT09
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
    ) as stray_regions,
    places.region is not null and exists (
        select 1 from biomass
        where biomass.stock = places.stock and biomass.basis = 'estimates' and biomass.reason is null
    ) as hides_whole_stock
from places
left join given as own on places.stock = own.stock and places.region is not distinct from own.region
left join given as whole on places.stock = whole.stock and whole.region is null
