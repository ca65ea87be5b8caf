select *
from {{ source('raw', 'dockside_weights') }}
where {{ is_target('species') }}
