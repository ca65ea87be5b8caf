with catches as (
    select
        tow_id,
        min(file) as file
    from {{ ref('int_findings__catches_by_sex') }}
    group by tow_id
),

tows as (
    select
        tows.* replace (coalesce(catches.file, tows.file) as file),
        tows.file as tows_file
    from {{ ref('int_findings__tows') }} as tows
    left join catches on tows.tow_id = catches.tow_id
),

swept as (
    select * replace (tows_file as file) from tows
),

counted as (
    select
        stock,
        year,
        min(file) as file,
        {{ ordered('sum', 'catch_kg') }} as catch_kg,
        if(count(catch_n) = count(*), {{ ordered('sum', 'catch_n') }}, null) as catch_n
    from {{ ref('int_findings__catches_by_sex') }}
    where catch_kg > 0
    group by stock, year, tow_id
)

select * from (
    {% call unusual_values() %} -- noqa: LT02
        {{ column_values('catch', 'survey_catches', 'tows', 'catch_kg') }}
        union all
        {{ column_values('count', 'survey_catches', 'counted', 'catch_n') }}
        union all
        {{ column_values('swept_area', 'survey_tows', 'swept', 'swept_area_km2') }}
    {% endcall %}
) as odd
where
    code not in (
        -- `target_missing` judges zeros where the species is usually caught.
        'unusual_values catch zeros',
        -- A tow of young animals has a very high count, and a survey may give all its tows the standard swept area.
        'unusual_values count outliers', 'unusual_values swept_area repeats'
    )
union all by name
{{ drifts('swept_area', 'survey_tows', 'swept', 'swept_area_km2', -1) }}
union all by name
{{ level_jumps('swept_area_step', 'survey_tows', 'swept', 'swept_area_km2', -1) }}
union all by name
{{ level_jumps(
    'weight_off_count', 'survey_catches', 'counted', 'catch_kg / nullif(catch_n, 0)', 1,
    least_factor='all_stocks_factor', most_years=1
) }}
