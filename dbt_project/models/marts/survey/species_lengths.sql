select
    tows.stock,
    tows.year,
    lengths.species,
    {{ class_edge('lengths.length_mm / 10', 'settings.length_class_cm') }} as length_cm,
    {{ ordered('sum', 'lengths.count') }} as n_measured,
    {{ is_provisional('tows.year') }} as is_provisional
from {{ source('raw', 'survey_lengths') }} as lengths
inner join {{ ref('int_survey__tows') }} as tows on lengths.tow_id = tows.tow_id
cross join {{ source('settings', 'bycatch') }} as settings
where
    not {{ is_target('lengths.species') }} and lengths.count > 0 and tows.stock is not null
    and {{ knows_other_species('tows.exclusion') }}
group by all
order by all
