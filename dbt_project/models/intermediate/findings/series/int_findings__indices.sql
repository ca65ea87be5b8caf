with indices as (
    select * from {{ own_series('supplied_indices') }} as series
)

select
    used.*,
    indices.file,
    case when used.value > 0 then ln(used.value) end as level
from {{ ref('int_series__indices') }} as used
left join indices on {{ same_year('used', 'indices') }} and used.sex = indices.sex
