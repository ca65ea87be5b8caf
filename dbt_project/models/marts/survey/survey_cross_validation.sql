select
    errors.*,
    {{ is_provisional('errors.year') }} as is_provisional
from {{ ref('int_survey__skill') }} as errors
inner join {{ ref('int_survey__cells') }} as cells on {{ same_cell('errors', 'cells') }}
where cells.reason is null
order by errors.stock, errors.year, errors.coverage, errors.sex
