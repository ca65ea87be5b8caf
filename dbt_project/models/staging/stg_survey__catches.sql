select
    catches.tow_id,
    catches.species,
    coalesce(categories.sex, catches.sex) as sex,
    categories.code as category,
    case
        when catches.catch_kg = 0 and catches.catch_n > 0 then null
        when catches.catch_kg is null and catches.catch_n = 0 then 0
        else catches.catch_kg
    end as catch_kg,
    catches.catch_n,
    catches.is_unusual,
    catches.file,
    catches.line
from {{ source('raw', 'survey_catches') }} as catches
left join {{ source('settings', 'survey_categories') }} as categories on catches.sex = categories.code
