with caught as (
    select
        stock,
        year,
        species,
        count(*) filter (where catch_kg > 0) as n_tows,
        {{ ordered('sum', 'catch_kg') }} as observed_kg
    from {{ ref('int_bycatch__catches') }}
    group by stock, year, species
),

measured as (
    select
        stock,
        year,
        species,
        {{ ordered('sum', 'n_measured') }} as n_measured,
        {{ ordered('sum', 'bycatch_thousand') }} as bycatch_thousand
    from {{ ref('int_bycatch__at_length') }}
    group by stock, year, species
),

seen as (
    select
        species,
        sum(n_tows) as n_tows,
        list(year) as years
    from caught
    group by species
),

observed as (
    select
        year,
        sum(n_known) as n_known,
        sum(sum(n_known)) over () as n_all
    from {{ ref('int_bycatch__years') }}
    group by year
),

expected as (
    select
        observed.year,
        seen.species,
        seen.n_tows * observed.n_known / nullif(observed.n_all - observed.n_known, 0) as n_tows
    from seen
    inner join observed on not list_contains(seen.years, observed.year)
)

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
    {% call merge_findings('observer_catches', 'estimates') %}
        totals.caveats,
        case when estimates.bycatch_kg = 0 and expected.n_tows >= settings.surely_seen_tows
            then {{ note('species_absent') }} end
    {% endcall %} as caveats,
    {{ is_provisional('estimates.year') }} as is_provisional
from {{ ref('int_bycatch__estimates') }} as estimates
inner join {{ ref('int_bycatch__years') }} as years on {{ same_year('estimates', 'years') }}
inner join {{ with_notes(ref('bycatch')) }} as totals on {{ same_year('estimates', 'totals') }}
cross join {{ source('settings', 'bycatch') }} as settings
left join expected on estimates.year = expected.year and estimates.species = expected.species
left join caught on {{ same_year('estimates', 'caught') }} and estimates.species = caught.species
left join measured on {{ same_year('estimates', 'measured') }} and estimates.species = measured.species
where estimates.species is not null
order by estimates.stock, estimates.year, estimates.species
