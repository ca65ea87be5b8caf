select
    'unlogged_trawling' as code,
    'vms_positions' as source,
    null::varchar as stock,
    year,
    null::varchar as file,
    null::bigint as n_rows,
    100 * unlogged_h / (unlogged_h + trawling_h) as share_pct,
    list_filter(caveats, lambda each_note: (each_note ->> 'code') = 'unlogged_trawling') as notes
from {{ ref('int_vms__years') }}
where len(notes) > 0 -- noqa: RF02
