select slips.* replace ({{ vessel_of('slips') }} as vessel_id)
from {{ source('raw', 'dockside_weights') }} as slips
where {{ is_target('slips.species') }}
