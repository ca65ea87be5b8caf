with usable as (
    select
        tow_id,
        year,
        stratum,
        if(exists (select 1 from {{ ref('stg_survey__strata') }}), if(coverage = 'core', pool, null), stock) as pool,
        swept_area_km2,
        calibration_factor,
        exclusion is null as knows_target
    from {{ ref('int_survey__tows') }}
    where {{ knows_other_species('exclusion') }}
),

tows as (
    select * from usable
    union all
    select usable.* replace (borrowings.year as year)
    from usable
    inner join {{ ref('int_survey__borrowings') }} as borrowings
        on usable.year = borrowings.from_year and usable.stratum = borrowings.stratum
    where borrowings.exclusion is null
),

catches as (
    select
        tow_id,
        species,
        case when count(catch_kg) = count(*) then {{ ordered('sum', 'catch_kg') }} end as catch_kg,
        case when count(catch_n) = count(*) then {{ ordered('sum', 'catch_n') }} end as catch_n
    from (
        select tow_id, species, catch_kg, catch_n from {{ ref('stg_survey__catches') }} -- noqa: LT09
        union all by name
        select tow_id, species from {{ ref('int_survey__unknown_catches') }} -- noqa: LT09
    ) as known_and_lost
    where not {{ is_total('species') }}
    group by tow_id, species
),

caught as (
    select
        tows.year,
        tows.pool as stratum,
        catches.species,
        catches.species = target.target_species as is_target,
        catches.catch_kg / tows.swept_area_km2 * case
            when is_target then tows.calibration_factor
            when factors.tow_id is null then 1
            else factors.factor * factors.weight_factor
        end as kg_km2,
        catches.catch_n / tows.swept_area_km2 * coalesce(factors.factor * factors.count_factor, 1) as counted_km2,
        tows.calibration_factor <> 1 and factors.tow_id is null as is_other_gear
    from catches
    inner join tows on catches.tow_id = tows.tow_id
    cross join {{ source('settings', 'target_species') }} as target
    left join {{ ref('int_survey__tow_factors') }} as factors
        on catches.tow_id = factors.tow_id and catches.species = factors.species
    where tows.knows_target or not is_target
),

recorded as (
    select
        year,
        species,
        is_target,
        bool_or(is_other_gear) as is_other_gear,
        {{ ordered('sum', 'counted_km2') }} filter (where kg_km2 > 0)
        / {{ ordered('sum', 'kg_km2') }} filter (where kg_km2 > 0 and counted_km2 is not null) as n_per_kg
    from caught
    group by all
),

filled as (
    select
        caught.*,
        -- A catch that was not counted has the year's number per kilogram.
        case
            when caught.kg_km2 is not null then coalesce(caught.counted_km2, caught.kg_km2 * recorded.n_per_kg)
        end as n_km2
    from caught
    inner join recorded on caught.year = recorded.year and caught.species = recorded.species
),

sums as (
    -- A tow with no row adds nothing to these, so its zero is never written out.
    select
        year,
        stratum,
        species,
        {% for name in ['kg_km2', 'n_km2'] %}
            {{ ordered('sum', name) }} as {{ name }},
            {{ ordered('sum', name ~ ' ^ 2') }} as squared_{{ name }},
        {% endfor %}
        count(*) filter (where kg_km2 is null) as n_unweighed,
        count(*) filter (where kg_km2 > 0 and counted_km2 is null) as n_uncounted
    from filled
    group by all
),

sampled as (
    select
        year,
        pool as stratum,
        count(*) as n_tows,
        count(*) filter (where knows_target) as n_target_tows
    from tows
    group by all
)

select
    strata.* exclude (year), -- noqa: RF02
    recorded.*,
    coalesce(sums.n_unweighed, 0) as n_unweighed,
    coalesce(if(recorded.is_target, sampled.n_target_tows, sampled.n_tows), 0)
    - coalesce(sums.n_unweighed, 0) as n_stations,
    {% for name in ['kg_km2', 'n_km2'] %}
        coalesce(sums.{{ name }}, 0) / nullif(n_stations, 0) as mean_{{ name }},
        case
            when n_stations > 1
                then sqrt(
                    greatest(coalesce(sums.squared_{{ name }}, 0) - n_stations * mean_{{ name }} ^ 2, 0)
                    / (n_stations - 1)
                )
        end as sd_{{ name }},
    {% endfor %}
    coalesce(sums.n_uncounted, 0) as n_uncounted
from {{ ref('int_survey__design') }} as strata
inner join recorded on strata.year = recorded.year
left join sampled on recorded.year = sampled.year and strata.stratum = sampled.stratum
left join sums on recorded.year = sums.year and strata.stratum = sums.stratum and recorded.species = sums.species
