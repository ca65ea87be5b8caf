select
    parts.*,
    {{ is_provisional('parts.year') }} as is_provisional,
    {{ doubts_of('whole') }} as caveats
from {{ ref('int_abundance__at_length') }} as parts
left join {{ ref('int_abundance__by_sex') }} as whole on {{ same_cell('parts', 'whole') }}
order by parts.stock, parts.year, parts.coverage, parts.stage, parts.length_mm
