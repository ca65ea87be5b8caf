select * from (
    select
        stock,
        harvest_year,
        multiplier,
        'adopted' as origin,
        null as caveats
    from {{ source('settings', 'advice_multipliers') }}
    union all
    select
        stock,
        year + 1 as harvest_year,
        computed_multiplier as multiplier,
        'computed' as origin,
        {{ as_findings('caveats', 'temperatures', 'stock', 'year') }} as caveats
    from {{ ref('int_advice__warming') }}
    where computed_multiplier is not null
) as offered
qualify origin = min(origin) over (partition by stock, harvest_year)
