select
    observations.*,
    -- With no curve, or no catch to scale one, there is no correction.
    observations.traps * coalesce(
        {{ soak_curve('curves', 'observations.soak_days') }}
        / nullif({{ soak_curve('curves', 'settings.standard_soak_days') }}, 0),
        1
    ) as corrected_traps
from {{ ref('int_traps__observations') }} as observations
cross join {{ source('settings', 'traps') }} as settings
inner join {{ ref('int_traps__curves') }} as curves
    on {{ same_year('observations', 'curves') }} and observations.gear = curves.gear
where observations.exclusion is null
