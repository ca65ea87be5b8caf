with loose_tows as (
    select
        {{ loose_id('tow_id') }} as loose_id,
        min(tow_id) as tow_id
    from {{ ref('int_survey__tows') }}
    group by 1
)

select
    catches.*,
    case when tows.tow_id is null then loose_tows.tow_id end as likely_tow_id,
    loose_tows.tow_id is null and not exists (
        select 1 from {{ source('rejected', 'survey_tows') }} as rejected
        where catches.tow_id = rejected.tow_id
    ) as is_lost,
    case
        when tows.tow_id is null then 'no_parent_tow'
        when not {{ is_target('catches.species') }} then 'other_species'
        when tows.exclusion is not null then 'tow_excluded'
    end as exclusion
from {{ ref('stg_survey__catches') }} as catches
left join {{ ref('int_survey__tows') }} as tows on catches.tow_id = tows.tow_id
left join loose_tows on {{ loose_id('catches.tow_id') }} = loose_tows.loose_id
