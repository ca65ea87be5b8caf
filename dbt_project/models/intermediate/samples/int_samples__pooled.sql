select
    stock,
    year,
    month,
    stage,
    length_mm,
    {{ ordered('sum', 'count') }} as count
from {{ ref('int_samples__lengths') }}
where exclusion is null and count > 0
group by stock, year, month, stage, length_mm
