select
    catches.*,
    case
        when tows.tow_id is null then 'no_parent_tow'
        when {{ is_target('catches.species') }} then 'target_species'
        when {{ is_total('catches.species') }} then 'total_row'
        when tows.exclusion is not null then 'tow_excluded'
    end as exclusion
from {{ source('raw', 'observer_catches') }} as catches
left join {{ ref('int_bycatch__tows') }} as tows on catches.tow_id = tows.tow_id
