select
    code as stock,
    name,
    coalesce(name_fr, name) as name_fr
from {{ source('settings', 'stocks') }}
order by position
