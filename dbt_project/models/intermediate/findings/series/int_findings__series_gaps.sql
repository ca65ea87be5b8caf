with indices as (
    select * from {{ own_series('supplied_indices') }} as series
),

used as (
    select * from {{ ref('int_findings__indices') }}
),

recomputed as (
    select
        used.stock,
        used.index,
        used.sex,
        bool_or(used.origin = 'supplied') as has_supplied
    from used
    anti join {{ source('settings', 'indicator_pinned_means') }} as pinned
        on used.stock = pinned.stock and used.index = pinned.index and used.sex = pinned.sex
    semi join {{ source('settings', 'indicator_indices') }} as weights
        on used.index = weights.index and used.sex = weights.sex
    where used.value > 0
    group by all
)

select
    'reference_year_missing' as code,
    case
        when series.has_supplied then 'supplied_indices'
        else if(series.index = 'npue', 'commercial_samples', 'survey_catches')
    end as source,
    series.stock,
    count(*) as n_rows,
    100 as share_pct,
    count(*) as value,
    'years' as unit,
    string_agg(years.year::varchar, ', ' order by years.year) as detail
from recomputed as series
inner join {{ source('settings', 'indicator_reference_periods') }} as periods on series.stock = periods.stock
cross join generate_series(periods.first_year, periods.last_year) as years (year)
anti join used
    on
        series.stock = used.stock and series.index = used.index and series.sex = used.sex and years.year = used.year
        and used.value > 0
group by series.stock, series.index, series.sex, series.has_supplied
union all by name
select
    'index_never_given' as code,
    'supplied_indices' as source,
    given.stock,
    min(given.file) as file,
    count(*) as n_rows,
    100 as share_pct,
    if(weights.index = 'npue', 'npue_n_h', 'abundance_million') as detail
from indices as given
inner join {{ source('settings', 'indicator_indices') }} as weights
    on given.sex = weights.sex and weights.index in ('npue', 'abundance')
semi join used on given.stock = used.stock
anti join used as valued on given.stock = valued.stock and weights.index = valued.index and valued.value is not null
group by given.stock, weights.index
