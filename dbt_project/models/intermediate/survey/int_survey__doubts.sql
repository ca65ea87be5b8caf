with tows as (
    select * from {{ ref('int_survey__tows') }}
),

placed_catches as (
    select
        catches.file,
        catches.line,
        tows.year
    from {{ ref('stg_survey__catches') }} as catches
    inner join tows on catches.tow_id = tows.tow_id
),

lost_catches as (
    select
        catches.file,
        catches.line
    from {{ source('rejected', 'survey_catches') }} as catches
    anti join tows on {{ loose_id('catches.tow_id') }} = {{ loose_id('tows.tow_id') }}
    where coalesce({{ is_target('catches.species') }}, true)
    union all
    select
        catches.file,
        catches.line
    from {{ ref('int_survey__catch_fates') }} as catches
    where {{ is_target('catches.species') }} and catches.is_lost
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
        tows.stock,
        tows.year,
        tows.coverage,
        'unusual_tows_used' as doubt
    from tows
    where
        tows.exclusion is null and (tows.is_unusual or tows.tow_id in (
            select catches.tow_id from {{ ref('stg_survey__catches') }} as catches
            where {{ is_target('catches.species') }} and catches.is_unusual
        ))
    union all
    select
        null as stock,
        coalesce(survey_year, year(date)) as year,
        'core' as coverage,
        'tows_rejected' as doubt
    from {{ source('rejected', 'survey_tows') }}
    union all
    -- A catch that has lost its tow is taken to be of the year of the row before it, or else after it.
    select
        null as stock,
        coalesce(earlier.year, later.year) as year,
        'core' as coverage,
        'catches_without_tow' as doubt
    from lost_catches
    asof left join placed_catches as earlier on lost_catches.file = earlier.file and lost_catches.line > earlier.line
    asof left join placed_catches as later on lost_catches.file = later.file and lost_catches.line < later.line
),

counted as (
    select
        stocks.code as stock,
        doubts.year,
        coverages.coverage,
        case doubts.doubt
            when 'tows_with_unknown_catch' then {{ note('tows_with_unknown_catch', n_tows='count(*)') }}
            when 'unusual_tows_used' then {{ note('unusual_tows_used', n_tows='count(*)') }}
            when 'tows_rejected' then {{ note('tows_rejected', n_tows='count(*)') }}
            when 'catches_without_tow' then {{ note('catches_without_tow', n_rows='count(*)') }}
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
