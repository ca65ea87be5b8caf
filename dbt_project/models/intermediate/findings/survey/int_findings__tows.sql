with tows as (
    select
        tows.*,
        tows.male_kg + tows.female_kg + tows.unsexed_kg as catch_kg,
        catch_kg / tows.swept_area_km2 as density_kg_km2,
        strata.area_km2 / count(*) over (partition by tows.year, tows.stratum) as share_of_stratum_km2
    from {{ ref('int_survey__tows') }} as tows
    left join {{ ref('stg_survey__strata') }} as strata
        on tows.stratum = strata.stratum and {{ is_in_force('strata', 'tows.year') }}
    where tows.exclusion is null
),

weighted as (
    select
        *,
        -- A tow outside the core area adds nothing to the estimates that the advice reads.
        if(coverage = 'core', coalesce(share_of_stratum_km2, median(share_of_stratum_km2) over in_year, 1), 0)
            as stands_for_km2
    from tows
    window in_year as (partition by stock, year)
),

totals as (
    select
        stock,
        year,
        {{ ordered('sum', 'density_kg_km2 * stands_for_km2') }} as biomass_kg,
        {{ ordered('sum', 'stands_for_km2') }} as area_km2
    from weighted
    group by stock, year
)

select
    weighted.* exclude (share_of_stratum_km2), -- noqa: RF02
    coalesce(weighted.stands_for_km2 / weighted.swept_area_km2 / nullif(totals.biomass_kg, 0), 0) as share_per_kg,
    weighted.catch_kg * share_per_kg as biomass_share,
    coalesce(
        (weighted.stands_for_km2 / nullif(totals.area_km2, 0) - biomass_share)
        / nullif(1 - weighted.stands_for_km2 / nullif(totals.area_km2, 0), 0), 0
    ) as change_without
from weighted
left join totals on {{ same_year('weighted', 'totals') }}
