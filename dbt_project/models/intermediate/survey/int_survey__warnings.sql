with tows as (
    select * from {{ ref('int_survey__tows') }}
),

catches as (
    select * from {{ ref('int_survey__catch_fates') }}
),

stockless_nodes as (
    select
        polygon_id,
        count(*) as n_nodes
    from {{ ref('int_survey__built_grid') }}
    where stock is null
    group by polygon_id
)

select
    'survey_catches' as source,
    catches.file,
    catches.line,
    catches.tow_id || '|' || catches.species as row_key,
    'catch_kg' as column_name,
    catches.catch_kg::varchar as value,
    'unsexed_tow' as rule,
    'Nothing in this tow was sexed, so this weight counts in the total and in neither sex.' as message
from catches
inner join tows on catches.tow_id = tows.tow_id
inner join {{ source('settings', 'target_species') }} as target on catches.species = target.target_species
where tows.exclusion is null and tows.male_kg + tows.female_kg = 0 and catches.catch_kg > 0

union all
select
    'survey_catches' as source,
    file,
    line,
    tow_id || '|' || species as row_key,
    'tow_id' as column_name,
    tow_id as value,
    'mismatched_id' as rule,
    format('No tow has this identifier, but {} nearly does. Write both the same way.', likely_tow_id) as message
from catches
where likely_tow_id is not null

union all
select
    'survey_tows' as source,
    file,
    line,
    tow_id as row_key,
    'latitude_deg, longitude_deg' as column_name,
    format('{}, {}', latitude_deg, longitude_deg) as value,
    'outside_stocks' as rule,
    'It lies in no stock polygon, so it is kriged but is in no mean catch. Check the position.' as message
from tows
where exclusion is null and stock is null

union all
select
    'areas' as source,
    polygons.file,
    polygons.line,
    'survey|' || polygons.name as row_key,
    'name' as column_name,
    polygons.name as value,
    'outside_stocks' as rule,
    format(
        'Grid nodes of this polygon that lie in no stock, and are left out: {}. Widen a stock polygon to count them.',
        stockless_nodes.n_nodes
    ) as message
from {{ ref('int_survey__polygons') }} as polygons
inner join stockless_nodes on polygons.polygon_id = stockless_nodes.polygon_id
