select
    days.stock,
    days.year,
    days.trip_id,
    {{ ordered('sum', 'days.catch_kg') }} as catch_kg,
    {{ ordered('sum', 'days.effort_h') }} as effort_h
from {{ ref('int_fishery__days') }} as days
cross join {{ source('settings', 'fishery') }} as fishery
where days.exclusion is null and days.effort_h is not null and list_contains(fishery.summer_months, days.month)
group by days.stock, days.year, days.trip_id
