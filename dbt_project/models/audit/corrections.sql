select
    cells.source,
    cells.file,
    cells.line,
    cells.row_key,
    cells.column_name,
    cells.old_value,
    fixes.new_value,
    fixes.reason,
    fixes.file as correction_file,
    fixes.line as correction_line
from {{ source('audit', 'corrected_cells') }} as cells
inner join {{ source('raw', 'corrections') }} as fixes
    on
        cells.source = fixes.source
        and cells.fix_key = fixes.key
        and cells.column_name = fixes."column" -- noqa: RF06
        and cells.fix_old_value is not distinct from fixes.old_value
order by all
