with caught as (
    select
        stock,
        year,
        species,
        count(*) filter (where catch_kg > 0) as n_tows,
        {{ stable('sum', 'catch_kg') }} as observed_kg
    from {{ ref('int_bycatch__catches') }}
    group by stock, year, species
),

measured as (
    select
        stock,
        year,
        species,
        {{ stable('sum', 'n_measured') }} as n_measured,
        {{ stable('sum', 'bycatch_thousand') }} as bycatch_thousand
    from {{ ref('int_bycatch__at_length') }}
    group by stock, year, species
),

species as (
    select
        estimates.stock,
        estimates.year,
        estimates.species,
        estimates.bycatch_kg,
        estimates.low_kg as bycatch_low_kg,
        estimates.high_kg as bycatch_high_kg,
        100 * estimates.se_kg / estimates.bycatch_kg as cv_pct,
        estimates.imputed,
        if(estimates.bycatch_kg = 0, 0, measured.bycatch_thousand) as bycatch_thousand,
        coalesce(measured.n_measured, 0) as n_measured,
        years.n_known as n_observed_tows,
        coalesce(caught.n_tows, 0) as n_tows,
        100 * coalesce(caught.n_tows, 0) / nullif(years.n_known, 0) as occurrence_pct,
        coalesce(caught.observed_kg, 0) as observed_kg,
        estimates.n_vessels,
        estimates.reason,
        totals.caveats
    from {{ ref('int_bycatch__estimates') }} as estimates
    inner join {{ ref('int_bycatch__years') }} as years on {{ same_year('estimates', 'years') }}
    inner join {{ ref('bycatch') }} as totals on {{ same_year('estimates', 'totals') }}
    left join caught on {{ same_year('estimates', 'caught') }} and estimates.species = caught.species
    left join measured on {{ same_year('estimates', 'measured') }} and estimates.species = measured.species
    where estimates.species is not null
)

{{ yearly_mart('species', 'stock, year, species') }}
