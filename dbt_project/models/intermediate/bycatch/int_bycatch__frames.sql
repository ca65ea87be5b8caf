with tows as (
    select * from {{ ref('int_bycatch__placed_tows') }}
    where stock is not null
),

fleet as (
    select
        stock,
        year,
        any_value(effort_unit) as effort_unit,
        any_value(origin) as effort_origin,
        {{ ordered('sum', 'effort') }} as fleet_effort,
        {{ ordered('sum', 'effort') }} filter (where cell is not null) as placed_effort,
        list(cell order by cell) filter (where cell is not null and effort > 0) as cells
    from {{ ref('int_bycatch__fleet') }}
    group by stock, year
),

stock_years as (
    select stock, year from tows -- noqa: LT09
    union distinct
    select stock, year from fleet -- noqa: LT09
    where coalesce(fleet_effort > 0, true)
    union distinct
    select stock, year from {{ ref('int_fishery__landings') }} -- noqa: LT09
    where landing_t > 0
),

seen as (
    select
        stock,
        year,
        list(distinct cell) filter (where cell is not null) as cells,
        count(duration_h) as n_timed
    from tows
    group by stock, year
),

doubts as (
    select
        given.stock,
        given.year,
        count(*) filter (where given.exclusion is null)
        > count(distinct given.loose_name) filter (where given.exclusion is null) as is_repeated,
        bool_or(given.exclusion = 'no_effort' and exists (
            select 1 from tows
            where {{ same_year('given', 'tows') }} and given.loose_name = tows.loose_name
        )) as is_blank_but_seen
    from {{ ref('int_bycatch__supplied_effort') }} as given
    group by given.stock, given.year
),

framed as (
    select
        stock_years.stock,
        stock_years.year,
        fleet.effort_origin,
        coalesce(fleet.effort_unit, if(seen.n_timed = 0, 'tows', 'h')) as effort_unit,
        fleet.placed_effort,
        fleet.cells,
        -- With no cell that both sides name, the stock is raised as a whole.
        case
            when fleet.cells is null then true
            when seen.year is null then false
            when seen.cells is null then len(fleet.cells) > 1
            else not list_has_any(fleet.cells, seen.cells)
        end as is_pooled,
        case
            when exists (
                select 1 from {{ source('rejected', 'fleet_effort') }} as lost
                where
                    coalesce(lost.stock, stock_years.stock) = stock_years.stock
                    and coalesce(lost.year, stock_years.year) = stock_years.year
                    and (fleet.effort_origin = 'fleet_effort' or lost.stock || lost.year is not null)
            ) then {{ note('fleet_effort_rejected') }}
            when doubts.is_repeated then {{ note('fleet_cell_twice') }}
            when doubts.is_blank_but_seen then {{ note('observed_cell_blank') }}
            when fleet.effort_origin is not null and fleet.effort_unit is null then {{ note('fleet_units_mixed') }}
            when coalesce(fleet.fleet_effort, 0) = 0 then {{ note('no_fleet_effort') }}
        end as reason,
        fleet.fleet_effort
    from stock_years
    left join fleet on {{ same_year('stock_years', 'fleet') }}
    left join seen on {{ same_year('stock_years', 'seen') }}
    left join doubts on {{ same_year('stock_years', 'doubts') }}
)

select * replace (if(reason is null, fleet_effort, null) as fleet_effort) from framed
where year >= least(
    (select min(seen.year) from {{ ref('int_bycatch__placed_tows') }} as seen),
    (select min(lost.year) from {{ ref('int_bycatch__lost_tows') }} as lost)
)
