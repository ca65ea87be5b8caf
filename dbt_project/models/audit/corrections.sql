with fixes as (
    select
        *,
        {{ correction_key() }} as correction_key
    from {{ source('raw', 'corrections') }}
),

applied as (
    select
        cells.* exclude (fix_key, fix_old_value, answer_id, rule), -- noqa: RF02
        fixes.file as correction_file,
        fixes.line as correction_line
    from {{ source('audit', 'corrected_cells') }} as cells
    inner join fixes
        on
            coalesce(cells.answer_id, concat_ws('|', cells.source, cells.fix_key, cells.column_name))
            = coalesce(fixes.answer_id, concat_ws('|', fixes.source, fixes.key, fixes."column")) -- noqa: RF06
            and cells.fix_old_value is not distinct from if(fixes.answer_id is null, fixes.old_value, null)
    union all by name
    select
        source,
        key as row_key,
        'accept' as action,
        file as correction_file,
        line as correction_line
    from fixes
    where (answer_json ->> 'action') = 'accept'
)

select
    applied.source,
    applied.file,
    applied.line,
    applied.row_key,
    applied.column_name,
    applied.old_value,
    applied.new_value,
    fixes.reason,
    applied.correction_file,
    applied.correction_line,
    applied.action,
    fixes.answered_by,
    dates.received_utc
from applied
inner join fixes on applied.correction_file = fixes.file and applied.correction_line = fixes.line
left join {{ source('audit', 'correction_dates') }} as dates
    on fixes.correction_key = dates.correction_key and fixes.new_value is not distinct from dates.new_value
order by all
