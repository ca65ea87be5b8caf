with years as (
    select * from {{ ref('int_bycatch__years') }}
),

species as (
    select distinct species from {{ ref('int_bycatch__catches') }}
    where not is_target
    union all
    select null as species
),

own as (
    select
        years.stock,
        years.year,
        species.species,
        -- Observers record every species, so one that is absent from their tows is a zero.
        if(years.reason is null, coalesce(raised.bycatch_kg, 0), null) as bycatch_kg,
        if(years.reason is null, raised.se_kg, null) as se_kg,
        if(years.reason is null, raised.low_kg, null) as low_kg,
        if(years.reason is null, raised.high_kg, null) as high_kg
    from years
    cross join species
    left join {{ ref('int_bycatch__raised') }} as raised
        on {{ same_year('years', 'raised') }} and species.species is not distinct from raised.species
),

earlier as (
    select
        years.stock,
        years.year,
        own.species,
        {{ ordered('avg', 'own.bycatch_kg') }} as bycatch_kg,
        list(own.year order by own.year) as from_years,
        flatten(list({{ prefix_notes('in_year', 'observed.caveats', year='own.year') }} order by own.year)) as caveats,
        min(observed.n_vessels) as n_vessels
    from years
    cross join {{ source('settings', 'bycatch') }} as settings
    inner join own on years.stock = own.stock and years.year - own.year between 1 and settings.fallback_years
    inner join years as observed on {{ same_year('own', 'observed') }}
    where years.is_unobserved and own.bycatch_kg is not null
    group by years.stock, years.year, own.species
)

select
    own.* replace (coalesce(own.bycatch_kg, earlier.bycatch_kg) as bycatch_kg),
    (earlier.year is not null)::int as imputed,
    coalesce(earlier.n_vessels, years.n_vessels) as n_vessels,
    case
        when earlier.year is null and years.is_unobserved then years.reason || {{ note('no_year_to_stand_in') }}
        when earlier.year is null then years.reason
    end as reason,
    case
        when earlier.year is not null
            then {{ note('mean_of_earlier_years', years='earlier.from_years') }} || earlier.caveats
        when years.reason is null then years.caveats
    end as caveats
from own
inner join years on {{ same_year('own', 'years') }}
left join earlier on {{ same_year('own', 'earlier') }} and own.species is not distinct from earlier.species
