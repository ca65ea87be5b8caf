with given as (
    select * from {{ source('raw', 'quotas') }}
),

stocks as (
    select
        stock,
        year,
        tac_t
    from {{ ref('int_fishery__landings') }}
    where
        recorded_landing_t is not null
        or year >= (select max(landed.year) from {{ ref('int_season__landed') }} as landed)
),

own as (
    select * from given
    where fleet is null and licence_id is null
),

fleets as (
    select
        stock,
        year,
        fleet,
        list(licence_id order by licence_id) filter (where licence_id is not null) as licence_ids,
        -- A fleet with no quota of its own has the sum of its licences', if they all have one.
        coalesce(
            max(quota_t) filter (where licence_id is null),
            if(count(quota_t) = count(*), {{ ordered('sum', 'quota_t') }}, null)
        ) as quota_t,
        bool_or(licence_id is not null and n_fleets > 1) as shares_a_licence
    from (
        select
            *,
            count(fleet) over (partition by stock, year, licence_id) as n_fleets
        from given
    ) as members
    where fleet is not null
    group by stock, year, fleet
)

select
    coalesce(own.stock, stocks.stock) as stock,
    coalesce(own.year, stocks.year) as year,
    'stock' as level,
    coalesce(own.stock, stocks.stock) as holder,
    coalesce(own.quota_t, stocks.tac_t) as quota_t,
    null::varchar[] as licence_ids,
    false as shares_a_licence
from stocks
full join own on {{ same_year('stocks', 'own') }}
union all
select
    stock,
    year,
    'fleet' as level,
    fleet as holder,
    quota_t,
    licence_ids,
    shares_a_licence
from fleets
union all
select
    stock,
    year,
    'licence' as level,
    licence_id as holder,
    {{ ordered('sum', 'quota_t') }} as quota_t,
    [licence_id] as licence_ids,
    false as shares_a_licence
from given
where licence_id is not null and given.quota_t is not null
group by stock, year, licence_id
