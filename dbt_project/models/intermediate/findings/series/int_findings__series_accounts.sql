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
        {{ if_in_hours('computed.cpue_kg_unit') }} as computed_kg_h
    from {{ own_series('supplied_catch_effort') }} as supplied
    left join {{ ref('int_fishery__annual') }} as computed on {{ same_year('supplied', 'computed') }}
),

accounts as (
    select
        'supplied_biomass' as source,
        'survey_biomass' as series,
        stock,
        year,
        sex,
        file,
        biomass_t as value,
        computed_t as expected,
        true as is_used,
        false as is_copy
    from biomass
    where coverage = 'core'
    union all
    select
        'supplied_indices' as source,
        index as series,
        stock,
        year,
        sex,
        file,
        supplied as value,
        computed as expected,
        origin = 'supplied' as is_used,
        false as is_copy
    from used
    union all
    select
        'supplied_catch_effort' as source,
        'nominal_cpue' as series,
        stock,
        year,
        null as sex,
        file,
        cpue_kg_h as value,
        computed_kg_h as expected,
        true as is_used,
        false as is_copy
    from catch_rates
    union all
    select
        'supplied_indices' as source,
        'abundance' as series,
        indices.stock,
        indices.year,
        indices.sex,
        indices.file,
        indices.abundance_million as value,
        abundance.abundance_million as expected,
        true as is_used,
        true as is_copy
    from indices
    inner join {{ own_series('supplied_abundance') }} as abundance
        on {{ same_year('indices', 'abundance') }} and indices.sex = abundance.sex and abundance.coverage = 'core'
)

select
    'two_accounts_differ' as code,
    * exclude (is_used, is_copy),
    1 as n_rows,
    100 as share_pct,
    value / expected as ratio,
    if(is_copy, 0.01, 0.1) as log_se,
    if(is_used, 1 / ratio, ratio) - 1 as change
from accounts
where
    least(value, expected) > 0
    -- Two copies of one figure differ only by their rounding, whereas two estimates differ by their methods.
    and greatest(value, expected) > least(value, expected) * (
        1 + if(is_copy, {{ threshold('material_pct') }}, {{ threshold('supplied_pct') }}) / 100
    ) + if(is_copy, 1, 0)
