with recorded as (
    select
        species,
        sex
    from {{ ref('stg_survey__catches') }}
    union all
    select
        species,
        nullif(stage, 'unsexed') as sex
    from {{ source('raw', 'survey_lengths') }}
)

select 'total' as sex
where exists (select 1 from {{ ref('stg_survey__tows') }})
union all
select unnest(['male', 'female']) as sex
where
    exists (
        select 1 from recorded
        where {{ is_target('recorded.species') }} and recorded.sex is not null
    )
union all
select code as sex from {{ source('settings', 'survey_categories') }}
