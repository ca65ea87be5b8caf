with official as (
    select * from {{ ref('stg_fishery__official_landings') }}
    where exclusion is null
),

recorded as (
    select
        stock,
        year,
        {{ stable('sum', 'catch_kg') }} / 1000 as landing_t,
        coalesce({{ stable('sum', 'catch_kg') }} filter (where not is_verified), 0) / 1000 as unverified_t,
        count(distinct vessel_id) as n_vessels
    from {{ ref('int_fishery__landed') }}
    where stock is not null
    group by stock, year
),

chosen as (
    select
        coalesce(official.stock, recorded.stock) as stock,
        coalesce(official.year, recorded.year) as year,
        official.tac_t,
        official.landing_t as official_landing_t,
        recorded.landing_t as recorded_landing_t,
        recorded.unverified_t,
        recorded.n_vessels,
        case
            -- Official figures lag behind the records until the year is final.
            when {{ is_provisional('official.year') }} and recorded.landing_t > official.landing_t then 'recorded'
            when official.landing_t is not null then 'official'
            when recorded.landing_t is not null then 'recorded'
        end as origin
    from official
    full join recorded on {{ same_year('official', 'recorded') }}
)

select
    stock,
    year,
    if(origin = 'recorded', recorded_landing_t, official_landing_t) as landing_t,
    tac_t,
    origin,
    official_landing_t,
    recorded_landing_t,
    unverified_t,
    n_vessels
from chosen
