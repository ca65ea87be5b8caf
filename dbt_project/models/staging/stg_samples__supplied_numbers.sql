select
    *,
    case
        when stage = 'total' then 'total_row'
        when max(catch_million) over (partition by stock, year) = 0 then 'zeros_for_no_sample'
    end as exclusion
from {{ own_series('supplied_catch_numbers') }} as series
