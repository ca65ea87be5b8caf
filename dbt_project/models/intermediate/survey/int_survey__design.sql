with years as (
    select distinct year from {{ ref('stg_survey__tows') }}
    union distinct
    select year from {{ source('raw', 'survey_borrowed_tows') }}
)

select
    strata.stock,
    years.year,
    strata.pool as stratum,
    {{ ordered('sum', 'strata.area_km2') }} as area_km2
from {{ ref('stg_survey__strata') }} as strata
inner join years on {{ is_in_force('strata', 'years.year') }}
where strata.coverage = 'core' and strata.stock is not null
group by all
union all
-- With no strata, a stock is one.
select
    nodes.stock,
    years.year,
    nodes.stock as stratum,
    {{ ordered('sum', 'nodes.area_km2') }} as area_km2
from {{ ref('int_survey__nodes') }} as nodes
cross join years
where nodes.coverage = 'core' and not exists (select 1 from {{ ref('stg_survey__strata') }})
group by all
