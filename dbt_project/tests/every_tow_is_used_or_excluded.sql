select
    tows.file,
    tows.line
from {{ source('raw', 'survey_tows') }} as tows
left join {{ ref('survey_tow_densities') }} as used on tows.tow_id = used.tow_id and not used.is_borrowed
left join {{ ref('exclusions') }} as excluded
    on tows.file = excluded.file and tows.line = excluded.line and excluded.analysis = 'survey'
where (used.tow_id is null) = (excluded.rule is null)
