with lengths as (
    select * from {{ ref('int_bycatch__lengths') }}
    where exclusion is null
),

samples as (
    select distinct
        stock,
        year,
        species,
        tow_id,
        raised_kg
    from lengths
    where sample_kg is not null
),

sampled as (
    select
        stock,
        year,
        species,
        {{ ordered('sum', 'raised_kg') }} as raised_kg
    from samples
    group by stock, year, species
),

classes as (
    select
        stock,
        year,
        species,
        class_cm as length_cm,
        {{ ordered('sum', 'count') }} as n_measured,
        {{ ordered('sum', 'count * raised_kg / sample_kg') }} as raised_n,
        count(distinct vessel_id) as n_vessels
    from lengths
    group by stock, year, species, class_cm
)

select
    classes.* exclude (raised_n), -- noqa: RF02
    coalesce(classes.raised_n, 0) / sampled.raised_kg * estimates.bycatch_kg / 1000 as bycatch_thousand,
    coalesce(
        estimates.reason,
        if(sampled.raised_kg is null, {{ note('no_sample_weight') }}, null)
    ) as reason
from classes
inner join {{ ref('int_bycatch__estimates') }} as estimates
    on {{ same_year('classes', 'estimates') }} and classes.species = estimates.species
left join sampled on {{ same_year('classes', 'sampled') }} and classes.species = sampled.species
