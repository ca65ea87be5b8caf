with catches as (
    select
        catches.*,
        {{ is_target('catches.species') }} as is_target,
        tows.exclusion is null and tows.male_kg + tows.female_kg = 0 as is_of_unsexed_tow
    from {{ ref('int_survey__catch_fates') }} as catches
    left join {{ ref('int_survey__tows') }} as tows on catches.tow_id = tows.tow_id
),

polygons as (
    select
        polygons.file,
        polygons.line,
        polygons.name,
        count(*) as n_stockless_nodes
    from {{ ref('int_survey__polygons') }} as polygons
    inner join {{ ref('int_survey__built_grid') }} as nodes on polygons.polygon_id = nodes.polygon_id
    where nodes.stock is null
    group by polygons.file, polygons.line, polygons.name
)

{{ warnings(
    'survey_catches', 'catches', 'unsexed_tow', 'is_target and is_of_unsexed_tow and catch_kg > 0',
    'tow_id, species', 'catch_kg', 'catch_kg',
    "'Nothing in this tow was sexed, so this weight counts in the total and in neither sex.'"
) }}
union all
{{ warnings(
    'survey_catches', 'catches', 'mismatched_id', 'likely_tow_id is not null',
    'tow_id, species', 'tow_id', 'tow_id',
    "format('No tow has this identifier, but {} nearly does. Write both the same way.', likely_tow_id)"
) }}
union all
{{ warnings(
    'survey_catches', 'catches', 'no_parent_tow', 'is_target and is_lost',
    'tow_id, species', 'tow_id', 'tow_id',
    "'No tow has this identifier. If it is misspelt, the tow that it was meant for passes for empty.'"
) }}
union all
{{ misspelling_warnings('survey_catches', 'tow_id, species') }}
union all
{{ warnings(
    'survey_tows', ref('int_survey__tows'), 'outside_stocks', 'exclusion is null and stock is null',
    'tow_id', 'latitude_deg, longitude_deg', "format('{}, {}', latitude_deg, longitude_deg)",
    "'It lies in no stock polygon, so it is kriged but is in no mean catch. Check the position.'"
) }}
union all
{{ warnings(
    'survey_tows', ref('int_survey__tows'), 'thin_year', "exclusion = 'thin_year'",
    'tow_id', 'date', 'date',
    "'Its year has too few tows to be a survey. Check the date, or see `survey.min_year_tows_pct`.'"
) }}
union all
{{ warnings(
    'areas', 'polygons', 'outside_stocks', 'true',
    "'survey', name", 'name', 'name',
    "format('{} of its grid nodes lie in no stock, and are left out. Widen a stock polygon.', n_stockless_nodes)"
) }}
