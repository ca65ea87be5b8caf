select
    stock,
    year,
    landing_t,
    tac_t,
    file,
    line,
    case
        when not {{ is_own_series('species') }} then 'other_species'
        when stock not in (select stocks.code from {{ source('settings', 'stocks') }} as stocks) then 'total_row'
    end as exclusion
from {{ source('raw', 'official_landings') }}
