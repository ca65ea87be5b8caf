select
    *,
    count(*) over kind as n_rows
from {{ ref('warnings') }}
window kind as (partition by source, column_name, rule)
qualify row_number() over (kind order by file, line, message) = 1
order by file, line, source, column_name, rule
