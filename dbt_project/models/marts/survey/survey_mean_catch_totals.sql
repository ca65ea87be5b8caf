with cells as (
    select * from {{ with_notes(ref('survey_mean_catch')) }}
    -- A stock that never has a tow is not in it.
    qualify max(n_stations) over (partition by stock) > 0
),

surveys as (
    select
        cells.year,
        cells.coverage,
        cells.sex,
        sum(cells.n_stations)::bigint as n_stations,
        list(stocks.name order by stocks.position) filter (where cells.reason is not null) as lacking,
        {{ distinct_notes('list(' ~ caveats_of_stock('cells', 'stocks.name') ~ ')') }} as caveats
    from cells
    inner join {{ source('settings', 'stocks') }} as stocks on cells.stock = stocks.code
    group by all
),

means as (
    select
        year,
        coverage,
        sex,
        {{ ordered('avg', 'density_kg_km2') }} as density_kg_km2,
        {{ ordered('stddev_samp', 'density_kg_km2') }} / sqrt(count(*)) as density_se_kg_km2
    from {{ ref('int_survey__densities') }}
    where stock is not null
    group by year, coverage, sex
)

select
    surveys.year,
    surveys.coverage,
    surveys.sex,
    surveys.n_stations,
    means.density_kg_km2,
    means.density_se_kg_km2,
    {{ note('stocks_without_estimate', stocks='surveys.lacking') }} as reason,
    surveys.caveats,
    {{ is_provisional('surveys.year') }} as is_provisional
from surveys
left join means
    on
        surveys.year = means.year and surveys.coverage = means.coverage and surveys.sex = means.sex
        and surveys.lacking is null
order by surveys.year, surveys.coverage, surveys.sex
