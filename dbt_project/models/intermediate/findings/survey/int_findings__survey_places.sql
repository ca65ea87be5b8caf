with tows as (
    select
        *,
        floor(x_km / {{ threshold('place_km') }}) as x_cell,
        floor(y_km / {{ threshold('place_km') }}) as y_cell
    from {{ ref('int_findings__tows') }}
    where stratum is not null
),

known_ground as (
    -- The cells in or beside which each stratum has been towed.
    select
        tows.stratum,
        tows.x_cell + east.step as x_cell,
        tows.y_cell + north.step as y_cell,
        count(distinct tows.year) as n_years
    from tows
    cross join range(-1, 2) as east (step)
    cross join range(-1, 2) as north (step)
    group by all
),

placed as (
    select
        tows.* replace (coalesce(strata.stock, tows.stock) as stock),
        tows.stock as position_stock,
        known_ground.n_years = 1 and count(distinct tows.year) over (partition by tows.stratum) >= 8 as is_astray
    from tows
    inner join known_ground
        on
            tows.stratum = known_ground.stratum
            and tows.x_cell = known_ground.x_cell and tows.y_cell = known_ground.y_cell
    left join {{ ref('stg_survey__strata') }} as strata
        on tows.stratum = strata.stratum and {{ is_in_force('strata', 'tows.year') }}
),

both_stocks as (
    -- A tow counts in the stock of its position. Line 0 flags no row a second time.
    select * replace (if(stock = position_stock, change_without, 0) as change_without) from placed -- noqa: AM07
    union all
    select * replace (position_stock as stock, 0 as line) from placed
    where is_astray and position_stock <> stock
),

nodes as (
    -- A node in the wrong stock is one too many for that stock, and one too few for the other.
    select
        area_km2,
        file,
        stock <> position_stock as is_misplaced,
        unnest(list_distinct([stock, position_stock])) as stock
    from {{ ref('int_findings__node_stocks') }}
),

steps as (
    select
        *,
        sqrt(min(area_km2) over ()) / 111 / 4 as step_deg
    from {{ source('raw', 'survey_grid') }}
),

spots as (
    -- A copy of a node may have been rounded. Two nodes that are no copies are about a side of their cell apart.
    select
        *,
        {{ is_repeat('round(latitude_deg / step_deg), round(longitude_deg / step_deg)') }} as is_repeat
    from steps
),

unlisted as (
    select
        nodes.stock,
        nodes.area_km2,
        polygons.file,
        polygons.name,
        polygons.name not in (select strata.stratum from {{ ref('stg_survey__strata') }} as strata) as is_unlisted
    from {{ ref('int_survey__built_grid') }} as nodes
    inner join {{ ref('int_survey__polygons') }} as polygons on nodes.polygon_id = polygons.polygon_id
    where nodes.stock is not null
    -- Polygons that are none of them strata are only an outline.
    qualify not bool_and(is_unlisted) over ()
),

squares as (
    select
        *,
        -- Twice as wide as a node's cell, so that each one inside a grid holds a node.
        2 * sqrt(max(area_km2) over ()) as side_km
    from {{ ref('int_survey__nodes') }}
    where exists (select 1 from {{ source('raw', 'survey_grid') }})
),

gridded as (
    select distinct
        floor(squares.x_km / squares.side_km + east.step / 2) as x_square,
        floor(squares.y_km / squares.side_km + north.step / 2) as y_square
    from squares
    cross join range(-1, 2) as east (step)
    cross join range(-1, 2) as north (step)
),

sides as (
    select distinct side_km from squares
),

off_grid as (
    select
        tows.stock,
        count(*) filter (where gridded.x_square is null) as n_rows,
        100 * n_rows / count(*) as share_pct -- noqa: RF02
    from {{ ref('int_survey__tows') }} as tows
    cross join sides
    left join gridded
        on floor(tows.x_km / sides.side_km) = gridded.x_square and floor(tows.y_km / sides.side_km) = gridded.y_square
    where tows.exclusion is null and tows.coverage = 'core' and tows.stock is not null
    group by tows.stock
    having count(*) >= 30 and n_rows >= 3 and share_pct > {{ threshold('gap_pct') }}
),

areas as (
    select
        strata.stock,
        min(strata.file) as file,
        {{ ordered('sum', 'strata.area_km2') }} as strata_km2,
        (
            select {{ ordered('sum', 'grid.area_km2') }} from {{ ref('int_survey__nodes') }} as grid
            where grid.stock = strata.stock and grid.coverage = 'core'
        ) as grid_km2
    from {{ ref('stg_survey__strata') }} as strata
    -- The grid has no years, so it is compared with the latest design.
    where strata.coverage = 'core' and strata.last_year is null
    group by strata.stock
)

select
    *,
    true as is_rough
from ({{ rows_where('tow_far_from_stratum', 'survey_tows', 'both_stocks', 'is_astray', '1', 'change_without') }}) as far
{% for code, source_name, relation, condition, detail in [
    ('nodes_in_another_stock', 'survey_grid', 'nodes', 'is_misplaced', 'null'),
    ('counted_twice', 'survey_grid', 'spots', 'is_repeat', 'null'),
    ('polygon_is_no_stratum', 'areas', 'unlisted', 'is_unlisted', 'name'),
] %}
    union all by name
    select
        '{{ code }}' as code,
        '{{ source_name }}' as source,
        stock,
        min(file) filter (where {{ condition }}) as file,
        count(*) filter (where {{ condition }}) as n_rows,
        100 * {{ ordered('sum', 'if(' ~ condition ~ ', area_km2, 0)') }}
        / {{ ordered('sum', 'area_km2') }} as share_pct,
        string_agg(distinct {{ detail }}::varchar, ', ' order by {{ detail }}::varchar) filter (where {{ condition }})
            as detail
    from {{ relation }}
    group by stock
    having n_rows > 0
{% endfor %}
union all by name
select
    'tows_off_grid' as code,
    'survey_grid' as source,
    *
from off_grid
union all by name
select
    'grid_and_strata_differ' as code,
    'survey_strata' as source,
    areas.stock,
    areas.file,
    100 as share_pct,
    areas.grid_km2 / areas.strata_km2 as ratio,
    {{ note('grid_and_strata_differ', grid_km2='areas.grid_km2', strata_km2='areas.strata_km2') }} as notes
from areas
inner join {{ source('settings', 'survey') }} as survey
    on 100 * abs(areas.grid_km2 / areas.strata_km2 - 1) > survey.area_mark_pct
