select
    catches.tow_id,
    tows.year,
    catches.category,
    -- Like a sex, it takes its share of the tow's unsexed catch.
    {{ ordered('sum', 'catches.catch_kg') }} / nullif(any_value(tows.male_kg + tows.female_kg), 0) as share
from {{ ref('stg_survey__catches') }} as catches
inner join {{ ref('int_survey__tows') }} as tows on catches.tow_id = tows.tow_id
where {{ is_target('catches.species') }} and catches.category is not null and tows.exclusion is null
group by catches.tow_id, tows.year, catches.category
