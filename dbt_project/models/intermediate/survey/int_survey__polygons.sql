with areas as (
    select * from {{ source('raw', 'areas') }}
    where not exists (select 1 from {{ source('raw', 'survey_grid') }})
),

latest_strata as (
    select * from {{ ref('stg_survey__strata') }}
    qualify row_number() over (partition by stratum order by first_year desc nulls last) = 1
),

polygons as (
    select
        areas.* exclude (coverage),
        coalesce(strata.coverage, areas.coverage) as coverage,
        strata.stock as stratum_stock
    from areas
    left join latest_strata as strata on areas.name = strata.stratum and areas.kind = 'survey'
    -- A preset's outlines are not used in this way, as they take in land and ground that is never surveyed.
    where
        areas.kind = 'survey'
        or areas.kind = 'stock' and not exists (
            select 1 from areas as surveyed
            where surveyed.kind = 'survey'
        ) and exists (select 1 from {{ source('raw', 'survey_tows') }})
)

select
    *,
    -- Core comes first, so an extended polygon may simply enclose it.
    row_number() over (order by coverage, name, geometry) as polygon_id
from polygons
