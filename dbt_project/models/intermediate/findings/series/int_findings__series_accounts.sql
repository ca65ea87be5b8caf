with indices as (
    select * from {{ own_series('supplied_indices') }} as series
),

used as (
    select * from {{ ref('int_findings__indices') }}
),

biomass as (
    select * from {{ ref('int_findings__supplied_biomass') }}
),

catch_rates as (
    select
        supplied.stock,
        supplied.year,
        supplied.file,
        supplied.cpue_kg_h,
        computed.cpue_kg_h as computed_kg_h
    from {{ own_series('supplied_catch_effort') }} as supplied
    left join {{ ref('int_fishery__annual') }} as computed on {{ same_year('supplied', 'computed') }}
),

accounts as (
    select 'supplied_biomass' as source, stock, year, file, biomass_t as value, computed_t as expected -- noqa: LT09
    from biomass
    where coverage = 'core'
    union all
    select 'supplied_indices', stock, year, file, supplied, computed from used -- noqa: LT09, AL03
    union all
    select 'supplied_catch_effort', stock, year, file, cpue_kg_h, computed_kg_h from catch_rates -- noqa: LT09, AL03
    union all
    select
        'supplied_indices' as source,
        indices.stock,
        indices.year,
        indices.file,
        indices.abundance_million as value,
        abundance.abundance_million as expected
    from indices
    inner join {{ own_series('supplied_abundance') }} as abundance
        on {{ same_year('indices', 'abundance') }} and indices.sex = abundance.sex and abundance.coverage = 'core'
)

select
    'two_accounts_differ' as code,
    *,
    1 as n_rows,
    100 as share_pct,
    value / expected as ratio
from accounts
where
    least(value, expected) > 0
    and greatest(value, expected) > least(value, expected) * (1 + {{ threshold('supplied_pct') }} / 100)
