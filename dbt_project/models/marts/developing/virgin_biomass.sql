with surveyed as (
    select
        stock,
        region,
        'surveys' as basis,
        {{ ordered('sum', 'area_nmi2') }} filter (where reason is null) as area_nmi2,
        {{ ordered('sum', 'mean_adjusted_biomass_t') }} as mean_adjusted_biomass_t,
        {% call merge_notes() %}
            {{ note(
                'grounds_unsurveyed',
                area_pct='100 * ' ~ ordered('sum', 'area_nmi2') ~ ' filter (where reason is not null) / '
                ~ ordered('sum', 'area_nmi2'),
                grounds='list(ground order by ground) filter (where reason is not null)'
            ) }},
            case when region is null and count(*) over (partition by stock) > 1
                then {{ note('strata_of_no_region') }} end,
            {{ distinct_notes('list(caveats)') }}
        {% endcall %} as caveats
    from {{ with_notes(ref('combined_biomass')) }}
    group by stock, region
),

others as (
    select
        stocks.stock,
        'estimates' as basis,
        {{ ordered('avg', 'estimates.adjusted_biomass_t') }} as mean_adjusted_biomass_t,
        (
            select {{ note('no_standard_effort', years='list(effort.year order by effort.year)') }}
            from {{ ref('trawl_standard_effort') }} as effort
            where effort.stock = stocks.stock and effort.reason is not null
        ) as caveats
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
    if(mean_adjusted_biomass_t is null, {{ note('no_biomass_estimate') }}, null) as reason
from biomass
order by stock, region
