with caught as (
    select
        tows.stock,
        catches.species,
        tows.period_start,
        tows.period_end,
        tows.depth_m,
        count(*) as n_tows,
        {{ ordered('sum', 'catches.density_kg_km2 * tows.area_km2') }} as biomass_kg
    from {{ ref('int_ecosystem__catches') }} as catches
    inner join {{ ref('int_ecosystem__tows') }} as tows on catches.tow_id = tows.tow_id and catches.year = tows.year
    where catches.density_kg_km2 > 0 and tows.depth_m is not null
    group by all
),

cumulated as (
    select
        *,
        sum(n_tows) over stretch as n_all,
        100 * sum(biomass_kg) over (stretch order by depth_m)
        / {{ ordered('sum', 'biomass_kg') }} over stretch as held_pct
    from caught
    window stretch as (partition by stock, species, period_start, period_end)
),

levels as (
    select unnest(habitat_percentiles) as percentile from {{ source('settings', 'ecosystem') }}
),

depths as (
    select
        cumulated.stock,
        cumulated.species,
        cumulated.period_start,
        cumulated.period_end,
        levels.percentile,
        min(cumulated.depth_m) as depth_m,
        min(cumulated.n_all)::bigint as n_tows
    from cumulated
    inner join levels on round(cumulated.held_pct, 9) >= levels.percentile
    group by all
)

select
    *,
    {{ findings_in_period('depths', 'coalesce(finding.stock = depths.stock, true)') }} as caveats,
    {{ is_provisional('period_end') }} as is_provisional
from depths
order by stock, species, period_start, period_end, percentile
