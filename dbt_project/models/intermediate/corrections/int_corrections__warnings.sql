with unmatched as (
    select fixes.* from {{ source('raw', 'corrections') }} as fixes
    anti join {{ ref('corrections') }} as applied
        on fixes.file = applied.correction_file and fixes.line = applied.correction_line
)

{{ warnings(
    'corrections', 'unmatched', 'unmatched_correction', 'answer_id is null', correction_key(), 'key', 'key',
    note('unmatched_correction', source='flagged.source')
) }}
union all
{{ warnings(
    'corrections', 'unmatched', 'lapsed_answer', 'answer_id is not null', correction_key(), 'key', 'key',
    note('lapsed_answer', source='flagged.source')
) }}
