select
    *,
    {{ is_provisional('year') }} as is_provisional
from {{ ref('int_survey__variograms') }}
order by sex, year
