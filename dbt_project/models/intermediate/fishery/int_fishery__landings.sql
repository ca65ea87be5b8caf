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
        count(*) as n_rows,
        count(*) - count(catch_kg) as n_unweighed,
        count(distinct vessel_id) as n_vessels
    from {{ ref('int_fishery__landed') }}
    where stock is not null
    group by stock, year
),

unused as (
    select
        stock,
        year,
        weight_kg,
        true as is_rejected
    from {{ ref('int_fishery__rejected') }}
    union all
    select
        stock,
        year,
        catch_kg as weight_kg,
        false as is_rejected
    from {{ ref('int_fishery__landed') }}
    where stock is null and catch_kg is not null and not is_elsewhere
),

years as (
    select
        year,
        1000 * {{ ordered('sum', 'landing_t') }} as landed_kg,
        landed_kg / sum(n_rows) as mean_row_kg
    from recorded
    group by year
),

left_out as (
    select
        recorded.stock,
        recorded.year,
        count(*) filter (where unused.is_rejected) as n_rejected,
        -- An unknown weight counts as a usual one, and an unknown stock is shared as the landings are.
        {{ ordered('sum', """coalesce(unused.weight_kg, years.mean_row_kg)
            * if(unused.stock is null, 1000 * recorded.landing_t / nullif(years.landed_kg, 0), 1)""") }} as left_out_kg,
        100 * left_out_kg / nullif(left_out_kg + 1000 * min(recorded.landing_t), 0) as pct
    from recorded
    inner join years on recorded.year = years.year
    inner join unused
        on
            coalesce(unused.stock, recorded.stock) = recorded.stock
            and coalesce(unused.year, recorded.year) = recorded.year
    group by recorded.stock, recorded.year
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
            case
                when left_out.pct > settings.doubt_mark_pct then {{ note('weight_left_out', share_pct='left_out.pct') }}
                when left_out.n_rejected > 0 then {{ note('landing_lacks_rejected_rows', n_rows='left_out.n_rejected') }}
            end,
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
    left join left_out on {{ same_year('recorded', 'left_out') }}
    cross join {{ source('settings', 'fishery') }} as settings
)

select
    chosen.stock,
    chosen.year,
    if(chosen.origin = 'recorded', chosen.recorded_landing_t, chosen.official_landing_t) as landing_t,
    chosen.tac_t,
    chosen.origin,
    chosen.official_landing_t,
    chosen.recorded_landing_t,
    chosen.unverified_t,
    chosen.n_vessels,
    {% call merge_findings('dockside_weights', 'chosen') %}
        case when origin = 'recorded' then recorded_caveats end,
        {{ findings('fishery', is_about('chosen')) }}
    {% endcall %} as caveats
from chosen
