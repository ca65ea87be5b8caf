with years as (
    select
        stock,
        year
    from {{ ref('int_advice__warming') }}
    union
    select
        stock,
        harvest_year - 1 as year
    from {{ source('settings', 'advice_multipliers') }}
    where exists (select 1 from {{ source('raw', 'temperatures') }})
)

select
    years.stock,
    years.year as indicator_year,
    years.year + 1 as harvest_year,
    depths.depth_m,
    warming.* exclude (stock, year, reason, caveats), -- noqa: RF02
    adopted.multiplier as adopted_multiplier,
    case
        when depths.depth_m is null then {{ note('no_stock_depth') }}
        when warming.year is null then {{ note('no_temperature_at_depth', depth_m='depths.depth_m') }}
        else warming.reason
    end as reason,
    {{ as_findings('warming.caveats', 'temperatures', 'years.stock', 'years.year') }} as caveats,
    {{ is_provisional('years.year') }} as is_provisional
from years
left join {{ ref('int_advice__warming') }} as warming on {{ same_year('years', 'warming') }}
left join {{ source('settings', 'conditioning_depths') }} as depths on years.stock = depths.stock
left join {{ source('settings', 'advice_multipliers') }} as adopted
    on years.stock = adopted.stock and years.year + 1 = adopted.harvest_year
order by years.stock, years.year
