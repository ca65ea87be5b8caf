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
        catches.line,
        catches.tow_id,
        catches.catch_kg
    from {{ source('rejected', 'survey_catches') }} as catches
    anti join tows on {{ loose_id('catches.tow_id') }} = {{ loose_id('tows.tow_id') }}
    where coalesce({{ is_target('catches.species') }}, true)
    union all
    select
        catches.file,
        catches.line,
        catches.tow_id,
        catches.catch_kg
    from {{ ref('int_survey__catch_fates') }} as catches
    where {{ is_target('catches.species') }} and catches.is_lost
),

orphans as (
    -- A catch that has lost its tow is taken to be of the year of the row before it, or else after it.
    select
        coalesce(earlier.year, later.year) as year,
        min(lost.file) as file,
        min(lost.tow_id) as row_name,
        count(*) as n_rows,
        bool_and(coalesce(lost.tow_id in (
            select others.tow_id from {{ ref('stg_survey__catches') }} as others
            where not {{ is_target('others.species') }}
        ), false)) as are_whole_tows,
        count(distinct coalesce(lost.tow_id, lost.line::varchar)) as n_tows,
        case when count(lost.catch_kg) = count(*) then {{ ordered('sum', 'abs(lost.catch_kg)') }} end as catch_kg
    from lost_catches as lost
    asof left join placed_catches as earlier on lost.file = earlier.file and lost.line > earlier.line
    asof left join placed_catches as later on lost.file = later.file and lost.line < later.line
    group by coalesce(earlier.year, later.year)
),

surveyed as (
    select
        stock,
        year,
        sum(count(*)) over (partition by year) as n_tows,
        count(*) filter (where catch_kg = 0) as n_empty,
        count(*) filter (where not has_catch_row) as n_blank,
        median(share_per_kg) as share_per_kg
    from {{ ref('int_findings__tows') }}
    where stock is not null
    group by stock, year
),

years as (
    select distinct
        '' as stock,
        year,
        n_tows
    from surveyed
),

usual as (
    select
        year,
        median(n_tows) as n_tows
    from ({{ other_years('years', 'stock') }}) as others
    group by year
)

select
    'catches_without_tow' as code,
    'survey_catches' as source,
    surveyed.stock,
    orphans.year,
    orphans.file,
    orphans.row_name,
    orphans.n_rows,
    least(100 * orphans.n_tows / surveyed.n_tows, 100) as share_pct,
    -- Any stock's empty tows may be those that the catches belong to.
    -- A tow's catches of all species go astray together.
    least(if(orphans.are_whole_tows, surveyed.n_blank, surveyed.n_empty) / orphans.n_tows, 1)
    * orphans.catch_kg * nullif(surveyed.share_per_kg, 0) as change,
    -- If the year has its usual number of tows, the catches are of tows that were never part of the survey.
    coalesce(100 * (1 - surveyed.n_tows / usual.n_tows) >= {{ threshold('gap_pct') }}, true) as is_rough
from orphans
inner join surveyed on orphans.year = surveyed.year
left join usual on orphans.year = usual.year
