-- A lost node or polygon shrinks a stock's area, and a lost stratum its tows, in every year.
with lost as (
    select
        stock,
        'survey_grid' as source
    from {{ source('rejected', 'survey_grid') }}
    union all
    select
        stock,
        'survey_grid' as source
    from {{ ref('int_survey__nodes') }}
    where coverage is null
    union all
    select
        stock,
        'survey_strata' as source
    from {{ source('rejected', 'survey_strata') }}
    union all
    select
        stock,
        'survey_strata' as source
    from {{ source('raw', 'survey_strata') }}
    where coverage is null
    union all
    select
        null as stock,
        'areas' as source
    from {{ source('rejected', 'areas') }}
    where coalesce(kind in ('stock', 'survey', 'land'), true)
)

select
    stocks.code as stock,
    {{ note('area_rows_lost', sources='list(distinct lost.source order by lost.source)') }} as caveat
from {{ source('settings', 'stocks') }} as stocks
inner join lost on stocks.code = coalesce(lost.stock, stocks.code)
group by stocks.code
