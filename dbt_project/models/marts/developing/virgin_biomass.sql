with surveyed as (
    select
        stock,
        region,
        'surveys' as basis,
        {{ stable('sum', 'area_nmi2') }} filter (where reason is null) as area_nmi2,
        {{ stable('sum', 'mean_adjusted_biomass_t') }} as mean_adjusted_biomass_t,
        {{ distinct_caveats("list(coalesce(caveats, reason || ', which adds nothing'))") }} as caveats
    from {{ ref('combined_biomass') }}
    group by stock, region
),

others as (
    select
        stocks.stock,
        'estimates' as basis,
        {{ stable('avg', 'estimates.adjusted_biomass_t') }} as mean_adjusted_biomass_t
    from {{ source('settings', 'developing_stocks') }} as stocks
    anti join surveyed on stocks.stock = surveyed.stock
    left join {{ ref('biomass_estimates') }} as estimates on stocks.stock = estimates.stock and estimates.region is null
    group by stocks.stock
),

biomass as (
    select * from surveyed
    union all by name
    select * from others
)

select
    *,
    if(mean_adjusted_biomass_t is null, 'no whole survey, areal expansion or supplied estimate', null) as reason
from biomass
order by stock, region
