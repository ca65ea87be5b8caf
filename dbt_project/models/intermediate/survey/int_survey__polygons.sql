with polygons as (
    select
        areas.* exclude (coverage),
        coalesce(strata.coverage, areas.coverage) as coverage
    from {{ source('raw', 'areas') }} as areas
    left join {{ source('raw', 'survey_strata') }} as strata on areas.name = strata.stratum
    where areas.kind = 'survey' and not exists (select 1 from {{ source('raw', 'survey_grid') }})
)

select
    *,
    -- Core comes first, so an extended polygon may simply enclose it.
    row_number() over (order by coverage, name, geometry) as polygon_id
from polygons
