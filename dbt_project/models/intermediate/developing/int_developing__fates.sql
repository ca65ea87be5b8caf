with estimates as (
    select
        'supplied_biomass_estimates' as source,
        stock,
        try_cast(regexp_extract(period, '^(\d{4})', 1) as bigint) as year,
        try_cast(regexp_extract(period, '(\d{4})$', 1) as bigint) as last_year,
        file,
        line
    from {{ own_series('supplied_biomass_estimates') }} as series
    union all by name
    select
        'supplied_gear_effort' as source,
        stock,
        year,
        file,
        line
    from {{ own_series('supplied_gear_effort') }} as series
    union all by name
    select
        'supplied_stratum_densities' as source,
        strata.stock,
        densities.year,
        densities.file,
        densities.line
    from {{ own_series('supplied_stratum_densities') }} as densities
    left join {{ ref('stg_survey__strata') }} as strata
        on densities.stratum = strata.stratum and {{ is_in_force('strata', 'densities.year') }}
    union all by name
    select distinct
        'ground_catches' as source,
        min(strata.stock) over (partition by catches.file, catches.line) as stock,
        catches.year,
        catches.file,
        catches.line
    from {{ source('raw', 'ground_catches') }} as catches
    left join {{ ref('stg_survey__strata') }} as strata
        on catches.ground = coalesce(strata.ground, strata.stratum) and {{ is_in_force('strata', 'catches.year') }}
)

select
    estimates.source,
    estimates.file,
    estimates.line,
    case
        when estimates.stock is null then 'unknown_stratum'
        when stocks.stock is null then 'stock_not_developing'
        when estimates.year is null then 'unreadable_period'
        when
            estimates.year < stocks.first_year or greatest(estimates.year, estimates.last_year) > stocks.last_year
            then 'outside_period'
    end as exclusion
from estimates
left join {{ source('settings', 'developing_stocks') }} as stocks on estimates.stock = stocks.stock
union all
select
    'supplied_mean_lengths' as source,
    lengths.file,
    lengths.line,
    if(list_contains(settings.selection_lengths_mm, lengths.lc_mm), null, 'other_selection_length') as exclusion
from {{ own_series('supplied_mean_lengths') }} as lengths
cross join {{ source('settings', 'developing') }} as settings
