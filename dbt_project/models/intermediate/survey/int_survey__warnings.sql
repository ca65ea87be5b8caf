with catches as (
    select
        catches.*,
        {{ is_target('catches.species') }} as is_target,
        tows.exclusion is null and tows.male_kg + tows.female_kg = 0 as is_of_unsexed_tow,
        -- A species that is never sexed lacks nothing.
        bool_or(tows.male_kg + tows.female_kg > 0) over () as is_ever_sexed
    from {{ ref('int_survey__catch_fates') }} as catches
    left join {{ ref('int_survey__tows') }} as tows on catches.tow_id = tows.tow_id
    where not catches.is_from_lengths
),

tows as (
    select
        *,
        min(tow_id) over (partition by year, latitude_deg, longitude_deg) as first_tow_id,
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
    'survey_catches', 'catches', 'unsexed_tow', 'is_target and is_ever_sexed and is_of_unsexed_tow and catch_kg > 0',
    'tow_id, species', 'catch_kg', 'catch_kg'
) }}
union all
{{ warnings(
    'survey_catches', 'catches', 'mismatched_id', 'likely_tow_id is not null',
    'tow_id, species', 'tow_id', 'tow_id',
    note('id_nearly_matches', kind="'tow'", likely_id='likely_tow_id')
) }}
union all
{{ warnings(
    'survey_catches', 'catches', 'no_parent_tow', 'is_target and is_lost',
    'tow_id, species', 'tow_id', 'tow_id',
    note('no_parent_survey_tow')
) }}
union all
{{ misspelling_warnings('survey_catches', 'tow_id, species') }}
union all
{{ warnings(
    'survey_tows', ref('int_survey__tows'), 'outside_stocks',
    'exclusion is null and is_outside_polygons and exists (from ' ~ ref('int_geography__stock_polygons')
    ~ ' as outlines where coalesce(outlines.stock = flagged.stock, true))',
    'tow_id', 'latitude_deg, longitude_deg', "format('{}, {}', latitude_deg, longitude_deg)",
    'if(stock is null, ' ~ note('tow_outside_stocks') ~ ', ' ~ note('tow_placed_by_stratum') ~ ')'
) }}
union all
{{ warnings(
    'survey_tows', ref('int_survey__tows'), 'thin_year', "exclusion = 'thin_year'",
    'tow_id', 'date', 'date'
) }}
union all
{{ warnings(
    'survey_tows', ref('int_survey__tows'), 'year_contradicts_date', 'abs(year - year(date)) > 1',
    'tow_id', 'survey_year', 'year',
    note('year_contradicts_date', date='date')
) }}
union all
{{ warnings(
    'areas', 'polygons', 'outside_stocks', 'true',
    "'survey', name", 'name', 'name',
    note('nodes_outside_stocks', n_nodes='n_stockless_nodes')
) }}
union all
{{ warnings(
    'survey_tows', 'empty_tows', 'no_catch_rows', 'true',
    'tow_id', 'tow_id', 'tow_id'
) }}
union all
{{ warnings(
    'survey_tows', 'tows', 'shared_position', 'tow_id <> first_tow_id',
    'tow_id', 'latitude_deg, longitude_deg', "format('{}, {}', latitude_deg, longitude_deg)",
    note('shared_position', tow_id='first_tow_id')
) }}
