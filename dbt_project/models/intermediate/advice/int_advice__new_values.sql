with latest as (
    select
        *,
        lag(value) over (partition by stock, series, sex order by year) as previous_value
    from {{ ref('int_advice__values') }}
    qualify year in (
        max(year) over (partition by stock),
        max(year) filter (where not {{ is_provisional('year') }}) over (partition by stock)
    )
),

heaviest_tows as (
    select * from {{ ref('int_findings__tows') }}
    qualify row_number() over (partition by stock, year order by change_without, tow_id) = 1
)

select
    latest.stock,
    latest.year,
    latest.series,
    latest.sex,
    null as tow_id,
    latest.value,
    latest.previous_value,
    definitions.unit,
    latest.file,
    latest.line,
    latest.previous_value / latest.value as factor,
    [{ 'series': latest.series, 'sex': latest.sex }] as parts
from latest
inner join {{ source('settings', 'series') }} as definitions on latest.series = definitions.code
where latest.value > 0 and latest.previous_value is not null
union all by name
select
    tows.stock,
    tows.year,
    tows.tow_id,
    tows.catch_kg as value,
    'kg' as unit,
    tows.file,
    tows.line,
    1 + tows.change_without as factor,
    list({ 'series': latest.series, 'sex': latest.sex } order by latest.series, latest.sex) as parts
from heaviest_tows as tows
inner join latest on {{ same_year('tows', 'latest') }}
where latest.origin = 'computed' and latest.source = 'survey_catches'
group by all
