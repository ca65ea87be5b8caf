{# The general cross-checks. Each takes rows that have `code`, `source`, `stock`, `year` and `file`, and gives suspects:
   those columns with `line` (null for a whole year), `n_rows`, `share_pct` of the stock's year, and any `ratio`.
   docs/guides/findings.md gives the methods. #}

{# The value of one setting of the section `checks`. #}
{% macro threshold(key) -%}
    (select checks.{{ key }} from {{ source('settings', 'checks') }} as checks)
{%- endmacro %}

{# A sum, to four decimals, that does not depend on the order of the rows. It is quicker than `ordered` over millions of
   them. #}
{% macro exact_sum(value) -%}
    (sum(try_cast(1e4 * ({{ value }}) as bigint)) / 1e4)
{%- endmacro %}

{# The mean length of a catch, weighted by each animal's weight, which is taken as the cube of its length. A strong
   young year class hardly moves it. #}
{% macro length_by_weight(length_mm) -%}
    {{ exact_sum('count * ' ~ length_mm ~ ' ^ 4') }} / nullif({{ exact_sum('count * ' ~ length_mm ~ ' ^ 3') }}, 0)
{%- endmacro %}

{# The rows of one check, for `compare`. `value` is divided by `per`, and compared `against`:
   'itself' if the two are accounts of one thing, else 'all_years' or 'nearest_years'. `year_factor` and `row_factor`
   name thresholds. A row counts for its `weight`; by default, for the greater of its value and the one expected. #}
{% macro measure(
    code, source_name, relation, value, per='1', against='all_years', part="''", weight='null',
    year_factor='unit_factor', row_factor=none
) -%}
    select
        '{{ code }}' as code,
        '{{ source_name }}' as source,
        '{{ against }}' as against,
        {{ part }} as part,
        stock,
        year,
        file,
        {{ 'line' if row_factor else 'null' }}::bigint as line,
        ({{ value }})::double as value,
        ({{ per }})::double as per,
        ({{ weight }})::double as weight,
        {{ threshold(year_factor) }} as year_factor,
        {{ threshold(row_factor) if row_factor else 'null' }} as row_factor
    from {{ relation }}
{%- endmacro %}

{# Wraps `measure` calls, and gives as suspects the years that are outliers as a whole, and the outlying rows of the
   other years. #}
{% macro compare() -%}
    with measures as (
        select *, ln(value / per) as level from ({{ caller() }}) as given
        where value > 0 and per > 0 and stock is not null
    ),

    years as (
        select
            code, source, against, part, stock, year,
            -- A year of a few rows says no more than a row does.
            greatest(any_value(year_factor), if(count(*) < 5, any_value(row_factor), null)) as year_factor,
            mode(file order by file) as file,
            count(*) as n_rows,
            median(level) as level,
            1.4826 * mad(level) as row_sd
        from measures
        group by all
    ),

    usual as (
        select code, source, part, stock, year, median(level) as level
        from ({{ other_years('years', 'code, source, part, stock', "own.against = 'all_years'") }}) as others
        group by all
        having count(*) >= least(3, {{ threshold('nearest_years') }})
    ),

    departures as (
        select
            years.*,
            if(against = 'itself', 0, usual.level) as usual_level,
            years.level - usual_level as departure,
            years.level - lag(years.level) over (partition by code, source, part, stock order by year) as step
        from years left join usual using (code, source, part, stock, year)
    ),

    judged as (
        select
            *,
            coalesce(median(row_sd) filter (where n_rows >= 5) over series, 0) as usual_row_sd,
            greatest(mad(departure) over series, mad(departure) over own_series) as departure_mad,
            -- A file of many bad years widens the departures, but makes only one or two steps.
            greatest(mad(step) over series, mad(step) over own_series) as step_mad,
            -- With few years, what is usual for a changing quantity is not known.
            case
                when count(departure) over series >= 8 then 1.4826 * least(departure_mad, 2 * step_mad)
                when against = 'itself' then 0
            end as year_sd,
            coalesce(
                year_sd is not null and abs(departure) > greatest(
                    ln(year_factor), {{ threshold('odd_sd') }} * greatest(year_sd, 1.25 * usual_row_sd / sqrt(n_rows))
                ),
                false
            ) as is_off
        from departures
        window series as (partition by code, source, part), own_series as (partition by code, source, part, stock)
    ),

    ratios as (
        select
            measures.*,
            exp(measures.level - coalesce(if(measures.against <> 'nearest_years', usual_level, null), judged.level))
                as ratio,
            not is_off and abs(ln(ratio)) > greatest(
                ln(row_factor), {{ threshold('odd_sd') }} * sqrt(usual_row_sd ^ 2 + coalesce(year_sd, 0) ^ 2)
            ) as is_odd,
            coalesce(weight, greatest(value, value / ratio)) as amount
        from measures inner join judged using (code, source, part, stock, year)
        where row_factor is not null
    ),

    shares as (
        select
            code, source, stock, year,
            {{ ordered('sum', 'amount') }} as amount,
            100 * {{ ordered('sum', 'if(is_odd, amount, 0)') }} / nullif({{ ordered('sum', 'amount') }}, 0) as odd_pct
        from ratios
        group by all
    ),

    tails as (
        -- Odd rows that every year has are the nature of the data, and no mistake.
        select *, if(count(*) over series >= 8, median(odd_pct) over series, 0) as usual_pct
        from shares
        window series as (partition by code, source)
    )

    select code, source, stock, year, file, null::bigint as line, n_rows, 100.0 as share_pct, exp(departure) as ratio
    from judged
    where is_off
    union all
    select
        code, source, stock, year, file, line, 1 as n_rows, 100 * ratios.amount / tails.amount as share_pct, ratio
    from ratios inner join tails using (code, source, stock, year)
    where is_odd and odd_pct > {{ threshold('odd_sd') }} * usual_pct
{%- endmacro %}

{# Pairs each year of a series with its nearest other years, or with all of them where `takes_all`. A row has the `year`
   of the first of the pair, and the other columns of the second. #}
{% macro other_years(years, series, takes_all='false') -%}
    select other.* replace (own.year as year)
    from {{ years }} as own inner join {{ years }} as other using ({{ series }})
    where own.year <> other.year
    qualify {{ takes_all }} or row_number() over (
        partition by {{ series }}, own.year order by abs(own.year - other.year), other.year
    ) <= {{ threshold('nearest_years') }}
{%- endmacro %}

{# The rows of one check, for `find_gaps`. `lacks` is the condition under which a record is missing something. #}
{% macro gap(code, source_name, relation, lacks, against='all_years') -%}
    select
        '{{ code }}' as code, '{{ source_name }}' as source, '{{ against }}' as against, stock, year, file,
        coalesce({{ lacks }}, false) as lacks
    from {{ relation }}
{%- endmacro %}

{# Wraps `gap` calls, and gives the years in which more records lack something than chance and other years explain. #}
{% macro find_gaps() -%}
    with in_files as (
        select code, source, against, stock, year, file, count(*) as n_in_file, count(*) filter (where lacks) as n_lacking
        from ({{ caller() }}) as given
        where stock is not null and year is not null
        group by all
    ),

    counts as (
        select
            code, source, coalesce(stock, '') as stock, year,
            any_value(against) as against,
            first(file order by n_lacking desc, file) as file,
            sum(n_in_file)::bigint as n_all,
            sum(n_lacking)::bigint as n_rows,
            n_rows / n_all as share
        from in_files
        group by grouping sets ((code, source, in_files.stock, year), (code, source, year))
    ),

    usual as (
        -- One bad file can spoil half of the years, so the better ones are the yardstick.
        select
            code, source, stock, year,
            if(any_value(against) = 'all_years', quantile_cont(share, 0.25), median(share)) as share
        from ({{ other_years('counts', 'code, source, stock', "own.against = 'all_years'") }}) as others
        group by all
    ),

    excesses as (
        select
            counts.*,
            counts.share - usual.share as excess,
            counts.share - lag(counts.share) over (partition by code, source, stock order by year) as step,
            -- On this scale, chance gives a standard deviation of 1 however rare the gap.
            2 * sqrt(n_all) * (asin(sqrt(counts.share)) - asin(sqrt(usual.share))) as deviate
        from counts inner join usual using (code, source, stock, year)
    ),

    judged as (
        select
            *,
            n_rows >= 3 and deviate > {{ threshold('odd_sd') }} and 100 * excess > {{ threshold('gap_pct') }}
            and excess > {{ threshold('odd_sd') }} * 1.4826 * least(mad(excess) over series, 2 * mad(step) over series)
                as is_odd
        from excesses
        window series as (partition by code, source, stock)
    )

    select code, source, stock, year, file, n_rows, 100 * share as share_pct
    from judged
    -- The blank stock is all of them. If that is odd, a small stock need not prove it alone.
    qualify stock <> '' and (
        is_odd or bool_or(is_odd and stock = '') over (partition by code, source, year)
        and 200 * excess > {{ threshold('gap_pct') }}
    )
{%- endmacro %}

{# The rows that meet a condition, as suspects. Each has its share of the total `weight` of its stock and year. #}
{% macro rows_where(code, source_name, relation, condition, weight) -%}
    select
        '{{ code }}' as code, '{{ source_name }}' as source, stock, year, file, line, 1 as n_rows,
        coalesce(100 * ({{ weight }}) / nullif(totals.amount, 0), 0) as share_pct
    from {{ relation }} as given
    inner join (
        select stock, year, {{ ordered('sum', weight) }} as amount from {{ relation }} group by all
    ) as totals using (stock, year)
    where {{ condition }}
{%- endmacro %}

{# The years that share many records with another year, as suspects. Records are compared by these `values`. #}
{% macro copied_years(source_name, relation, values, min_rows=3) -%}
    (
        with records as (
            select stock, year, hash({{ values }}) as record, min(file) as file from {{ relation }} group by all
        ),

        counted as (
            select *, count(*) over (partition by stock, year) as n_all from records
        )

        select
            'copy_of_another_year' as code, '{{ source_name }}' as source, stock, own.year,
            min(own.file) as file,
            count(*) as n_rows,
            100 * n_rows / own.n_all as share_pct,
            other.year::varchar as detail
        from counted as own inner join records as other using (stock, record)
        where own.year <> other.year
        group by stock, own.year, other.year, own.n_all
        having n_rows >= {{ min_rows }} and share_pct >= {{ threshold('copied_pct') }}
    )
{%- endmacro %}

{# Whether a row repeats an earlier one, by file and line, in these `values`. #}
{% macro is_repeat(values) -%}
    row_number() over (partition by {{ values }} order by file, line) > 1
{%- endmacro %}

{# Whether a row's value equals, to within 0.2%, the sum of the other rows that have the same `family` columns. #}
{% macro is_sum_of_siblings(value, family, min_siblings=2) -%}
    count({{ value }}) over (partition by {{ family }}) > {{ min_siblings }} and {{ value }} > 0
    and abs(sum({{ value }}::decimal(18, 6)) over (partition by {{ family }}) - 2 * {{ value }}) <= 0.002 * {{ value }}
{%- endmacro %}

{# The years in which the sex that should be the larger is the smaller in many catches, as suspects. `relation` has one
   row for each `id` and sex. #}
{% macro reversed_sexes(source_name, relation, id) -%}
    select
        'sexes_reversed' as code, '{{ source_name }}' as source, larger.stock, larger.year,
        min(larger.file) filter (where larger.length_mm < smaller.length_mm) as file,
        count(*) filter (where larger.length_mm < smaller.length_mm) as n_rows,
        100 * n_rows / count(*) as share_pct
    from {{ relation }} as larger
    inner join {{ source('settings', 'lengths') }} as known on larger.sex = known.larger_sex
    inner join {{ relation }} as smaller on larger.{{ id }} = smaller.{{ id }} and larger.sex <> smaller.sex
    where least(larger.n_measured, smaller.n_measured) >= 10 and larger.stock is not null
    group by larger.stock, larger.year
    having share_pct > {{ threshold('gap_pct') }}
{%- endmacro %}
