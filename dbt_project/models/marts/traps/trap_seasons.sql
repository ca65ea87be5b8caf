with running as (
    select
        *,
        catch_kg::decimal(18, 6) as exact_kg,
        -- Rounded, as shares of a dockside weight may miss it by a last digit.
        round(100 * sum(exact_kg) over (stock_year order by landing_date) / sum(exact_kg) over stock_year, 6)
            as reached_pct
    from {{ ref('int_fishery__landed') }}
    where stock is not null and catch_kg > 0 and {{ is_trap_fishery() }}
    window stock_year as (partition by stock, year)
)

select
    running.stock,
    running.year,
    min(running.landing_date) as first_date,
    max(running.landing_date) as last_date,
    settings.season_pct,
    min(running.landing_date) filter (where running.reached_pct >= settings.season_pct) as date,
    date - make_date(running.year, 1, 1) + 1 as day_of_year, -- noqa: RF02
    landings.n_vessels,
    {{ is_provisional('running.year') }} as is_provisional
from running
cross join {{ source('settings', 'traps') }} as settings
inner join {{ ref('int_fishery__landings') }} as landings on {{ same_year('running', 'landings') }}
group by running.stock, running.year, settings.season_pct, landings.n_vessels
order by running.stock, running.year
