with counts as (
    select
        stock,
        year,
        month,
        count(*) as n_records,
        {{ ordered('sum', 'catch_kg') }} / 1000 as catch_t
    from {{ ref('int_fishery__landed') }}
    where stock is not null
    group by stock, year, month
),

years as (
    select
        stock,
        year,
        sum(n_records) as n_all,
        max(month) as last_month,
        {{ ordered('sum', 'catch_t') }} as recorded_t
    from counts
    group by stock, year
),

months as (
    select
        years.*,
        calendar.month,
        coalesce(counts.n_records, 0) as n_records,
        coalesce(counts.n_records, 0) / years.n_all as share
    from years
    cross join generate_series(1, 12) as calendar (month)
    left join counts on {{ same_year('years', 'counts') }} and calendar.month = counts.month
),

usual as (
    select
        stock,
        year,
        month,
        -- Seasons do move, so a month is expected to hold no more than it did in most years.
        quantile_cont(share, 0.25) as share,
        quantile_cont(n_records, 0.25) as n_records
    from ({{ other_years('months', 'stock, month') }}) as others
    group by all
    having count(*) >= 2
),

blank_months as (
    select
        months.stock,
        months.year,
        months.month,
        months.recorded_t,
        usual.share
    from months
    inner join usual on {{ same_year('months', 'usual') }} and months.month = usual.month
    where
        usual.n_records >= {{ threshold('odd_sd') }} ^ 2
        and months.share * {{ threshold('outlier_factor') }} ^ 2 < usual.share
        -- The rest of a provisional year is still to come.
        and not ({{ is_provisional('months.year') }} and months.month >= months.last_month)
)

select
    'part_of_season' as code,
    'logbooks' as source,
    blank_months.stock,
    blank_months.year,
    null::varchar as file,
    null::bigint as n_rows,
    100 * {{ ordered('sum', 'blank_months.share') }} as share_pct,
    string_agg(blank_months.month::varchar, ', ' order by blank_months.month) as detail
from blank_months
left join {{ ref('stg_fishery__official_landings') }} as official
    on {{ same_year('blank_months', 'official') }} and official.exclusion is null
-- Records that hold the whole official landing lack nothing: the season was short.
where coalesce(blank_months.recorded_t < official.landing_t * (1 - {{ threshold('review_pct') }} / 100), true)
group by blank_months.stock, blank_months.year
having share_pct > {{ threshold('gap_pct') }}
