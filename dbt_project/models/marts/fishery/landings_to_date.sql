with days as (
    select
        stock,
        year,
        landing_date,
        -- In exact decimals, so that the running total is the same in every run.
        sum(catch_kg::decimal(18, 6)) as landed_kg,
        count(distinct vessel_id) as n_vessels
    from {{ ref('int_fishery__landed') }}
    where stock is not null and catch_kg is not null
    group by stock, year, landing_date
),

running as (
    select
        *,
        (sum(landed_kg) over (partition by stock, year order by landing_date))::double / 1000 as cumulative_t
    from days
),

season as (
    select
        running.stock,
        running.year,
        running.landing_date,
        running.landed_kg::double / 1000 as landing_t,
        running.cumulative_t,
        landings.tac_t,
        100 * running.cumulative_t / nullif(landings.tac_t, 0) as tac_taken_pct,
        running.n_vessels
    from running
    inner join {{ ref('int_fishery__landings') }} as landings on {{ same_year('running', 'landings') }}
)

{{ yearly_mart('season', 'stock, year, landing_date') }}
