with years as (
    select
        year,
        count(*) as n_samples
    from {{ ref('int_samples__samples') }}
    where exclusion is null
    group by year
),

weights as (
    select
        year,
        species,
        {{ ordered('sum', 'weight_kg') }} as weight_kg
    from {{ ref('sample_species') }}
    group by year, species
),

totals as (
    select
        year,
        {{ ordered('sum', 'weight_kg') }} as weight_kg
    from weights
    group by year
),

species as (
    select distinct species from weights
    where not {{ is_target('species') }}
)

select
    years.year,
    species.species,
    years.n_samples,
    100 * coalesce(weights.weight_kg, 0) / nullif(totals.weight_kg, 0) as share_pct,
    {{ is_provisional('years.year') }} as is_provisional
from years
cross join species
inner join totals on years.year = totals.year
left join weights on years.year = weights.year and species.species = weights.species
order by years.year, species.species
