with official as (
    select * from {{ ref('stg_fishery__official_landings') }}
    where exclusion is null
),

recorded as (
    select
        stock,
        year,
        {{ ordered('sum', 'catch_kg') }} / 1000 as landing_t,
        coalesce({{ ordered('sum', 'catch_kg') }} filter (where not is_verified), 0) / 1000 as unverified_t,
        count(*) - count(catch_kg) as n_unweighed,
        count(distinct vessel_id) as n_vessels
    from {{ ref('int_fishery__landed') }}
    where stock is not null
    group by stock, year
),

slips_and_days as (
    select
        year,
        catch_kg,
        stock is null as is_left_out
    from {{ ref('int_fishery__landed') }}
    where not is_elsewhere
    union all
    select
        year(landing_date) as year,
        landed_kg as catch_kg,
        true as is_left_out
    from {{ source('rejected', 'dockside_weights') }}
    where {{ is_target('species') }}
),

left_out as (
    select
        year,
        100 * {{ ordered('sum', 'if(is_left_out, catch_kg, 0)') }} / nullif({{ ordered('sum', 'catch_kg') }}, 0) as pct
    from slips_and_days
    group by year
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
        {% call merge_notes() %}
            case when left_out.pct > settings.doubt_mark_pct
                then {{ note('weight_left_out', share_pct='left_out.pct') }} end,
            case when recorded.n_unweighed > 0
                then {{ note('unweighed_logbook_rows', n_rows='recorded.n_unweighed') }} end
        {% endcall %} as recorded_caveats,
        case
            -- Official figures lag behind the records until the year is final.
            when {{ is_provisional('official.year') }} and recorded.landing_t > official.landing_t then 'recorded'
            when official.landing_t is not null then 'official'
            when recorded.landing_t is not null then 'recorded'
        end as origin
    from official
    full join recorded on {{ same_year('official', 'recorded') }}
    left join left_out on recorded.year = left_out.year
    cross join {{ source('settings', 'fishery') }} as settings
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
    n_vessels,
    {% call merge_notes() %}
        case when origin = 'recorded' then recorded_caveats end,
        {{ findings('fishery', is_about('chosen')) }}
    {% endcall %} as caveats
from chosen
