with unmatched as (
    select fixes.* from {{ source('raw', 'corrections') }} as fixes
    anti join {{ ref('corrections') }} as applied
        on fixes.file = applied.correction_file and fixes.line = applied.correction_line
)

{{ warnings(
    'corrections', 'unmatched', 'unmatched_correction', 'true',
    'flagged.source, key, "column", coalesce(old_value, \'\')', 'key', 'key',
    note('unmatched_correction', source='flagged.source')
) }}
