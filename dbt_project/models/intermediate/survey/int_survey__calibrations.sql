select
    tows.tow_id,
    coalesce(entries.species, target.target_species) as species,
    entries.min_length_mm,
    entries.under_length_mm,
    coalesce(entries.min_length_mm, entries.under_length_mm) is not null as is_by_length,
    entries.factor
from {{ ref('stg_survey__tows') }} as tows
inner join {{ source('settings', 'survey_calibrations') }} as entries
    on
        tows.date between entries.first_date and entries.last_date
        and coalesce(tows.survey_vessel = entries.vessel, entries.vessel is null)
cross join {{ source('settings', 'target_species') }} as target
