with suspects as (
    {{ all_suspects(['series_accounts', 'series_jumps', 'series_weights', 'series_splices', 'series_gaps',
        'series_species']) }}
)

select
    code,
    source,
    stock,
    year,
    file,
    value,
    expected,
    n_rows,
    share_pct,
    ratio,
    line,
    detail,
    notes,
    is_minor
from suspects
