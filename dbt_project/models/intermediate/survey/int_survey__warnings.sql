with catches as (
    select
        catches.*,
        {{ is_target('catches.species') }} as is_target,
        tows.exclusion is null and tows.male_kg + tows.female_kg = 0 as is_of_unsexed_tow
    from {{ ref('int_survey__catch_fates') }} as catches
    left join {{ ref('int_survey__tows') }} as tows on catches.tow_id = tows.tow_id
),

tows as (
    select
        *,
        min(tow_id) over (partition by year, latitude_deg, longitude_deg) as first_tow_id,
        tow_id in (select catches.tow_id from catches) as has_catch_row,
        tow_id in (
            select catches.tow_id from catches
            where not catches.is_target
        ) as has_other_species
    from {{ ref('int_survey__tows') }}
    where exclusion is null
),

empty_tows as (
    select * from tows
    -- Only where files list every species is a tow with none odd.
    qualify not has_catch_row and avg(has_other_species::int) over (partition by year) > 0.9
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
union all
{{ warnings(
    'survey_tows', 'empty_tows', 'no_catch_rows', 'true',
    'tow_id', 'tow_id', 'tow_id',
    "'No catch row of any species has this tow, so it counts as empty. If it was not sorted, say so in `sorted`.'"
) }}
union all
{{ warnings(
    'survey_tows', 'tows', 'shared_position', 'tow_id <> first_tow_id',
    'tow_id', 'latitude_deg, longitude_deg', "format('{}, {}', latitude_deg, longitude_deg)",
    "format('Tow {} of the same year is here too, and kriging averages them. Check the position.', first_tow_id)"
) }}
