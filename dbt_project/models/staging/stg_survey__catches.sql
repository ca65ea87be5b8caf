select
    tow_id,
    species,
    sex,
    case
        when catch_kg = 0 and catch_n > 0 then null
        when catch_kg is null and catch_n = 0 then 0
        else catch_kg
    end as catch_kg,
    catch_n,
    is_unusual,
    file,
    line
from {{ source('raw', 'survey_catches') }}
