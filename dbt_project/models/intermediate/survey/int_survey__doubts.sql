with tows as (
    select * from {{ ref('int_survey__tows') }}
),

doubts as (
    select
        stock,
        year,
        coverage,
        'tows_with_unknown_catch' as doubt
    from tows
    where exclusion like 'catch%'
    union all
    select
        min(strata.stock) as stock,
        tows.year,
        min(strata.coverage) as coverage,
        'tows_in_undated_stratum' as doubt
    from tows
    inner join {{ ref('stg_survey__strata') }} as strata on tows.stratum = strata.stratum
    where tows.exclusion = 'unknown_stratum'
    group by tows.tow_id, tows.year
    union all
    select
        null as stock,
        coalesce(survey_year, year(date)) as year,
        'core' as coverage,
        'tows_rejected' as doubt
    from {{ source('rejected', 'survey_tows') }}
),

counted as (
    select
        stocks.code as stock,
        doubts.year,
        coverages.coverage,
        case doubts.doubt
            when 'tows_with_unknown_catch' then {{ note('tows_with_unknown_catch', n_tows='count(*)') }}
            when 'tows_in_undated_stratum' then {{ note('tows_in_undated_stratum', n_tows='count(*)') }}
            when 'tows_rejected' then {{ note('tows_rejected', n_tows='count(*)') }}
        end as caveats
    from doubts
    inner join {{ source('settings', 'stocks') }} as stocks on coalesce(doubts.stock, stocks.code) = stocks.code
    inner join (values ('core'), ('extended')) as coverages (coverage)
        on doubts.coverage in ('core', coverages.coverage)
    group by stocks.code, doubts.year, coverages.coverage, doubts.doubt
)

select
    stock,
    year,
    coverage,
    {{ distinct_notes('list(caveats)') }} as caveats
from counted
group by stock, year, coverage
