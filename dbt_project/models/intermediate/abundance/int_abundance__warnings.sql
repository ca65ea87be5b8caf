with uncaught as (
    select lengths.* from {{ ref('int_abundance__lengths') }} as lengths
    anti join {{ ref('stg_survey__catches') }} as catches
        on lengths.tow_id = catches.tow_id and {{ is_target('catches.species') }}
    where lengths.exclusion = 'tow_excluded'
    qualify row_number() over (partition by lengths.tow_id order by lengths.file, lengths.line) = 1
),

unraised as (
    select * from {{ source('raw', 'survey_lengths') }}
    qualify subsample_factor is null and max(subsample_factor) over (partition by tow_id, species, stage) > 1
)

{{ warnings(
    'survey_lengths', 'uncaught', 'measured_but_no_catch', 'true',
    'tow_id, species', 'tow_id', 'tow_id'
) }}
union all
{{ warnings(
    'survey_lengths', 'unraised', 'blank_subsample_factor', 'true',
    'tow_id, species', 'subsample_factor', 'null'
) }}
union all
{{ misspelling_warnings('survey_lengths', 'tow_id, species') }}
