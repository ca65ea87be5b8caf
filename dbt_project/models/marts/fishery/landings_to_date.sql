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
)

select
    days.stock,
    days.year,
    days.landing_date,
    days.landed_kg::double / 1000 as landing_t,
    (sum(days.landed_kg) over so_far)::double / 1000 as cumulative_t,
    landings.tac_t,
    100 * cumulative_t / nullif(landings.tac_t, 0) as tac_taken_pct,
    days.n_vessels,
    {{ is_provisional('days.year') }} as is_provisional,
    {{ doubts_of('landings') }} as caveats
from days
inner join {{ ref('int_fishery__landings') }} as landings on {{ same_year('days', 'landings') }}
window so_far as (partition by days.stock, days.year order by days.landing_date)
order by days.stock, days.year, days.landing_date
