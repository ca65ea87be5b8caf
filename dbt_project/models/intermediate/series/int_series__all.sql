with doubts as (
    {{ production_doubts() }}
),

fitted as (
    select
        stock,
        year,
        'production_biomass' as series,
        'total' as sex,
        case when is_accepted then biomass_t end as value,
        case when is_accepted then b_bmsy end as b_bmsy,
        case when is_accepted then cv_pct end as cv_pct,
        case when is_accepted then 'computed' end as origin,
        reason,
        caveats
    from {{ unpack(ref('int_production__fits'), 'biomass') }}
),

modelled as (
    select * from fitted
    union all by name
    -- A stock with no fit has one row, which says why.
    select distinct
        unfitted.stock,
        (select max(inputs.year) from {{ ref('int_production__series') }} as inputs) as year,
        'production_biomass' as series,
        'total' as sex,
        unfitted.reason
    from {{ unpack(ref('int_production__fits'), 'parameters') }} as unfitted
    anti join fitted on unfitted.stock = fitted.stock
),

every_series as (
    select * from {{ ref('int_series__observed') }}
    union all by name
    select
        modelled.* exclude (caveats),
        false as is_spliced,
        {% call merge_notes() %} modelled.caveats, doubts.findings {% endcall %} as caveats
    from modelled
    left join doubts on modelled.stock = doubts.stock
    where modelled.year is not null
)

select
    every_series.*,
    definitions.unit,
    definitions.basis
from every_series
inner join {{ source('settings', 'series') }} as definitions on every_series.series = definitions.code
