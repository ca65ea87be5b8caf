with supplied as (
    select
        given.* exclude (file, line, is_unusual), -- noqa: RF02
        'supplied' as origin
    from {{ own_series('supplied_biomass_estimates') }} as given
    semi join {{ ref('int_developing__fates') }} as fates
        on given.file = fates.file and given.line = fates.line and fates.exclusion is null
),

computed as (
    select
        stock,
        ground as region,
        year::varchar as period,
        'survey' as method,
        biomass_t
    from {{ ref('swept_area_grounds') }}
    where ground is not null
    union all by name
    select
        stock,
        year::varchar as period,
        'cpue' as method,
        biomass_t,
        n_vessels
    from {{ unpack(ref('int_developing__biomass'), 'expansions') }}
    where biomass_t is not null
),

estimates as (
    select * from supplied
    union all by name
    select
        computed.*,
        'computed' as origin
    from computed
    anti join supplied
        on
            computed.stock = supplied.stock
            and computed.region is not distinct from supplied.region
            and computed.period = supplied.period
            and computed.method = supplied.method
)

select
    estimates.*,
    estimates.biomass_t * survey.availability_factor as adjusted_biomass_t
from estimates
cross join {{ source('settings', 'survey') }} as survey
order by estimates.stock, estimates.region, estimates.period, estimates.method, estimates.source
