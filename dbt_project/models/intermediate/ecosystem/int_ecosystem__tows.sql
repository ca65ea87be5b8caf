with tows as (
    select
        tows.* exclude (stock, coverage), -- noqa: RF02
        strata.stock,
        strata.coverage = 'core' as is_core,
        strata.area_km2 / count(*) over (partition by tows.year, tows.stratum) as area_km2,
        max(strata.coverage) over (partition by strata.stock, tows.year) as coverage,
        {{ period_of('tows.year') }} as period
    from {{ ref('int_survey__tow_densities') }} as tows
    inner join {{ ref('stg_survey__strata') }} as strata
        on tows.stratum = strata.stratum and {{ is_in_force('strata', 'tows.year') }}
    where strata.stock is not null
)

select
    *,
    -- A period is cut where the survey's area changes.
    min(year) over stretch as period_start,
    max(year) over stretch as period_end
from tows
window stretch as (partition by stock, period, coverage)
