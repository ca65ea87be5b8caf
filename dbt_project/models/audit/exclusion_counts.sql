select
    analysis,
    source,
    rule,
    count(*) as n_rows
from {{ ref('exclusions') }}
group by all
order by analysis asc, source asc, n_rows desc, rule asc
