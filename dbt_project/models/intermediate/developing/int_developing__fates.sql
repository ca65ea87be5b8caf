with estimates as (
    select
        'supplied_biomass_estimates' as source,
        stock,
        try_cast(regexp_extract(period, '\d{4}') as bigint) as year,
        file,
        line
    from {{ source('raw', 'supplied_biomass_estimates') }}
    union all
    select
        'supplied_gear_effort' as source,
        stock,
        year,
        file,
        line
    from {{ source('raw', 'supplied_gear_effort') }}
    union all
    select
        'supplied_stratum_densities' as source,
        strata.stock,
        densities.year,
        densities.file,
        densities.line
    from {{ source('raw', 'supplied_stratum_densities') }} as densities
    left join {{ source('raw', 'survey_strata') }} as strata on densities.stratum = strata.stratum
    union all
    select distinct
        'ground_catches' as source,
        min(strata.stock) over (partition by catches.file, catches.line) as stock,
        catches.year,
        catches.file,
        catches.line
    from {{ source('raw', 'ground_catches') }} as catches
    left join {{ source('raw', 'survey_strata') }} as strata on catches.ground = coalesce(strata.ground, strata.stratum)
)

select
    estimates.source,
    estimates.file,
    estimates.line,
    case
        when estimates.stock is null then 'unknown_stratum'
        when stocks.stock is null then 'stock_not_developing'
        when not coalesce(estimates.year between stocks.first_year and stocks.last_year, false) then 'outside_period'
    end as exclusion
from estimates
left join {{ source('settings', 'developing_stocks') }} as stocks on estimates.stock = stocks.stock
