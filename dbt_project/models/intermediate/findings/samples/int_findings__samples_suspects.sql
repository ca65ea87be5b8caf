{% set weight_g = class_weight_g('curves', 'lengths.length_mm', 'int_samples__midpoints') %}

with species as (
    select given.* replace (coalesce(year(given.date), given.year) as year)
    from {{ source('raw', 'commercial_samples') }} as given
    where not {{ is_total('given.species') }}
),

lines as (
    select
        sample_id,
        min(file) as file,
        first(line order by file, line) as line,
        min(date) as date
    from species
    group by sample_id
),

lengths as (
    select * from {{ ref('int_samples__lengths') }}
),

sexes as (
    select
        lengths.stock,
        lengths.year,
        lengths.sample_id,
        {{ sex_of('lengths.stage') }} as sex,
        min(lengths.file) as file,
        first(lengths.line order by lengths.file, lengths.line) as line,
        {{ exact_sum('lengths.count') }} as n_measured,
        {{ length_by_weight('lengths.length_mm') }} as length_mm,
        {{ exact_sum('lengths.n_in_sample * ' ~ weight_g) }} as measured_g
    from lengths
    left join {{ ref('int_abundance__curves') }} as curves on {{ same_year('lengths', 'curves') }}
    where lengths.exclusion is null and lengths.count > 0
    group by all
),

measured as (
    select
        sample_id,
        sum(if(sex = 'unsexed', 2, 1)) as n_sexes,
        {{ ordered('sum', 'measured_g') }} / 1000 as measured_kg
    from sexes
    group by sample_id
),

trips as (
    select
        trip_id,
        list(distinct stock) filter (where stock is not null) as stocks,
        min(date) as first_date,
        max(coalesce(landing_date, date)) as last_date
    from {{ ref('int_fishery__days') }}
    where coalesce(exclusion, '') not like 'trip%'
    group by trip_id
),

samples as (
    select
        samples.*,
        lines.file,
        lines.line,
        measured.* exclude (sample_id), -- noqa: RF02
        trips.stocks[1] as trip_stock,
        not list_contains(trips.stocks, samples.stock)
        or lines.date not between trips.first_date - 7 and trips.last_date + 7 as is_off_trip
    from {{ ref('int_samples__samples') }} as samples
    inner join lines on samples.sample_id = lines.sample_id
    left join measured on samples.sample_id = measured.sample_id
    left join trips on samples.trip_id = trips.trip_id
    where samples.exclusion is distinct from 'left_out'
),

usable as (
    select * from samples
    where exclusion is null
),

both_stocks as (
    select * from usable -- noqa: AM07
    union all
    -- The trip's stock lacks it. Line 0 flags no row a second time.
    select * replace (trip_stock as stock, 0 as line) from usable
    where is_off_trip and trip_stock <> stock
),

counted as (
    -- Over all stocks, as one stock's sampling does lapse.
    select
        '' as stock,
        year,
        mode(file order by file) as file,
        count(measured_kg) as n_samples
    from usable
    where not {{ is_provisional('year') }}
    group by year
),

fished_months as (
    select
        monthly.stock,
        monthly.year,
        null::varchar as file,
        sampled.n_measured is null as is_unsampled
    from {{ ref('int_fishery__monthly') }} as monthly
    left join {{ ref('int_samples__months') }} as sampled
        on {{ same_year('monthly', 'sampled') }} and monthly.month = sampled.month
    where
        not {{ is_provisional('monthly.year') }} and monthly.year in (select usable.year from usable)
        and {{ is_raised_by(['month']) }}
    -- The months that hold a good part of the year's catch.
    qualify monthly.catch_t > max(monthly.catch_t) over (partition by monthly.stock, monthly.year) / 3
),

marked as (
    select
        *,
        {{ is_sum_of_siblings('weight_kg', 'sample_id') }} and not {{ is_target('species') }} as is_total
    from species
),

large as (
    -- Samples of a few animals are alike by chance.
    select * from sexes
    where n_measured >= 30
),

repeats as (
    select
        *,
        {{ is_repeat('stock, year, sex, n_measured, length_mm') }} and n_measured >= 30 as is_repeat
    from sexes
)

select * replace (nullif(stock, '') as stock) from (
    {% call compare() %}
        {{ measure(
            'odd_lengths', 'commercial_lengths', 'sexes', 'length_mm', part='sex', weight='n_measured',
            year_factor='size_factor', row_factor='size_factor', exponent=-3, contribution='n_measured'
        ) }}
        union all
        {{ measure(
            'sample_off_lengths', 'commercial_samples', 'usable', 'target_kg', 'measured_kg', weight='1',
            year_factor='size_factor', row_factor='size_factor'
        ) }}
        union all
        {{ measure(
            'odd_target_share', 'commercial_samples', 'usable', 'target_kg', 'weight_kg', weight='weight_kg',
            year_factor='size_factor', row_factor='spread_factor', exponent=1, contribution='target_kg'
        ) }}
        union all
        {{ measure(
            'odd_number_of_samples', 'commercial_samples', 'counted', 'n_samples', against='nearest_years',
            year_factor='spread_factor'
        ) }}
    {% endcall %}
) as odd
union all by name
select * from (
    {% call find_gaps() %} -- noqa: LT02
        {{ gap('samples_unusable', 'commercial_samples', 'samples', 'exclusion is not null or measured_kg is null') }}
        union all
        {{ gap('months_unsampled', 'commercial_samples', 'fished_months', 'is_unsampled') }}
        union all
        {{ gap('one_sex_missing', 'commercial_lengths', 'usable', 'n_sexes = 1') }}
        union all
        {{ gap(
            'lengths_unusable', 'commercial_lengths', 'lengths', "exclusion in ('implausible_length', 'count_unknown')"
        ) }}
    {% endcall %}
) as gaps
union all by name
{{ rows_where('sample_off_trip', 'commercial_samples', 'both_stocks', 'is_off_trip', '1') }}
union all by name
{{ rows_where('total_among_parts', 'commercial_samples', 'marked', 'is_total', 'weight_kg') }}
union all by name
{{ rows_where('counted_twice', 'commercial_lengths', 'repeats', 'is_repeat', 'n_measured') }}
union all by name
{{ reversed_sexes('commercial_lengths', 'sexes', 'sample_id') }}
union all by name
{{ copied_years('commercial_lengths', 'large', 'sex, n_measured, length_mm') }}
