{# The general cross-checks. Each takes rows that have `code`, `source`, `stock`, `year` and `file`, and gives the
   suspects that `all_suspects` describes. docs/guides/findings.md gives the methods. #}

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

{# The column by which people know a row of a source, or null. #}
{% macro row_name(source_name) -%}
    {%- if source_name.startswith(('survey_', 'observer_')) -%} tow_id
    {%- elif source_name.startswith('commercial_') -%} sample_id
    {%- else -%} trip_id
    {%- endif -%}
{%- endmacro %}

{# The rows of one check, for `compare`. `value` is divided by `per`, and compared `against`:
   'itself' if the two are accounts of one thing, else 'all_years' or 'nearest_years'. `year_factor` and `row_factor`
   name thresholds. A row counts for its `weight`; by default, for the greater of its value and the one expected.
   The estimate is proportional to the measure raised to `exponent`, which is null if that is not known. A row adds its
   `contribution` to the estimate. `series` and `sex` name the estimate, if the measure bears on only one. #}
{% macro measure(
    code, source_name, relation, value, per='1', against='all_years', part="''", weight='null',
    year_factor='unit_factor', row_factor=none, exponent='null', contribution='1', series='null', sex='null'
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
        {{ row_name(source_name) if row_factor else 'null' }}::varchar as row_name,
        ({{ value }})::double as value,
        ({{ per }})::double as per,
        ({{ weight }})::double as weight,
        ({{ exponent }})::double as exponent,
        ({{ contribution }})::double as contribution,
        {{ series }}::varchar as series,
        nullif({{ sex }}, 'total')::varchar as sex,
        {{ threshold(year_factor) }} as year_factor,
        {{ threshold(row_factor) if row_factor else 'null' }} as row_factor
    from {{ relation }}
{%- endmacro %}

{# The yearly values of one series, for the plot of a finding. `window` names the series' partition. #}
{% macro yearly_points(value, window) -%}
    list_sort(list({'x': year::double, 'y': {{ rounded(value) }}}) over {{ window }})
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
            arg_max(exponent, abs(exponent)) as exponent,
            min(series) as series,
            min(sex) as sex,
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
            coalesce(median(row_sd) filter (where n_rows >= 5) over all_stocks, 0) as usual_row_sd,
            greatest(mad(departure) over all_stocks, mad(departure) over own_stock) as departure_mad,
            -- A file of many bad years widens the departures, but makes only one or two steps.
            greatest(mad(step) over all_stocks, mad(step) over own_stock) as step_mad,
            -- With few years, what is usual for a changing quantity is not known.
            case
                when count(departure) over all_stocks >= 8 then 1.4826 * least(departure_mad, 2 * step_mad)
                when against = 'itself' then 0
            end as year_sd,
            greatest(year_sd, 1.25 * usual_row_sd / sqrt(n_rows)) as log_se,
            greatest(ln(year_factor), checks.odd_sd * log_se) as least_departure,
            -- The first year's nearest are all later, so a trend would pass for a mistake. The next year must show it too.
            against <> 'nearest_years' or step is not null or abs(lead(step) over by_year) > ln(year_factor)
            or abs(lead(departure) over by_year) > least_departure as is_no_trend,
            coalesce(year_sd is not null and abs(departure) > least_departure and is_no_trend, false) as is_off,
            if(against = 'itself', 'ratio', 'median') as evidence_kind,
            {{ yearly_points('exp(level)', 'own_stock') }} as evidence
        from departures cross join (select odd_sd from {{ source('settings', 'checks') }}) as checks
        window
            all_stocks as (partition by code, source, part),
            own_stock as (partition by code, source, part, stock),
            by_year as (own_stock order by year)
    ),

    ratios as (
        select
            measures.*,
            exp(measures.level - coalesce(if(measures.against <> 'nearest_years', usual_level, null), judged.level))
                as ratio,
            sqrt(usual_row_sd ^ 2 + coalesce(year_sd, 0) ^ 2) as row_se,
            not is_off and abs(ln(ratio)) > greatest(ln(row_factor), {{ threshold('odd_sd') }} * row_se) as is_odd,
            coalesce(weight, greatest(value, value / ratio)) as amount
        from measures inner join judged using (code, source, part, stock, year)
        where row_factor is not null
    ),

    shares as (
        select
            code, source, stock, year,
            count(*) as n_all,
            {{ ordered('sum', 'amount') }} as amount,
            {{ ordered('sum', 'contribution') }} as contribution,
            100 * {{ ordered('sum', 'if(is_odd, amount, 0)') }} / nullif({{ ordered('sum', 'amount') }}, 0) as odd_pct
        from ratios
        group by all
    ),

    tails as (
        -- Odd rows that every year has are the nature of the data, and no mistake.
        select *, if(count(*) over all_stocks >= 8, median(odd_pct) over all_stocks, 0) as usual_pct
        from shares
        window all_stocks as (partition by code, source)
    ),

    odd_rows as (
        select
            ratios.* replace (
                100 * ratios.amount / tails.amount as amount,
                ratios.contribution / nullif(tails.contribution, 0) as contribution
            ),
            n_all
        from ratios inner join tails using (code, source, stock, year)
        where is_odd and odd_pct > {{ threshold('odd_sd') }} * usual_pct
    )

    select
        code, source, stock, year, file, null::bigint as line, n_rows, 100.0 as share_pct, exp(departure) as ratio,
        log_se, series, sex, ratio ^ -exponent - 1 as change, evidence_kind, evidence, exp(level) as doubted
    from judged
    where is_off
    union all by name
    select
        code, source, stock, year, odd_rows.file, line, row_name, 1 as n_rows, amount as share_pct, ratio,
        row_se as log_se,
        contribution * (ratio ^ -odd_rows.exponent - 1) as change,
        -odd_rows.exponent * ln(ratio) / n_all as log_change,
        evidence_kind, evidence, exp(odd_rows.level) as doubted
    from odd_rows inner join judged using (code, source, part, stock, year)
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

{# The counts of one check, for `find_gaps`. `lacks` is the condition under which a record is missing something.
   With `is_zero`, such a record adds nothing to the estimate. #}
{% macro gap(code, source_name, relation, lacks, against='all_years', is_zero=false) -%}
    select
        '{{ code }}' as code, '{{ source_name }}' as source, '{{ against }}' as against, stock, year, file,
        {{ is_zero }} as is_zero, count(*) as n_in_file, count(*) filter (where {{ lacks }}) as n_lacking
    from {{ relation }}
    group by stock, year, file
{%- endmacro %}

{# Wraps `gap` calls, and gives the years in which more records lack something than chance and other years explain. #}
{% macro find_gaps() -%}
    with in_files as (
        select * from ({{ caller() }}) as given
        where stock is not null and year is not null
    ),

    counts as (
        select
            code, source, coalesce(stock, '') as stock, year,
            any_value(against) as against,
            any_value(is_zero) as is_zero,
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
                as is_odd,
            {{ yearly_points('100 * share', 'series') }} as evidence
        from excesses
        window series as (partition by code, source, stock)
    )

    select
        code, source, stock, year, file, n_rows, 100 * share as share_pct,
        case when is_zero then excess / nullif(1 - share, 0) end as change,
        'share' as evidence_kind, evidence, share_pct as doubted
    from judged
    -- The blank stock is all of them. If that is odd, a small stock need not prove it alone.
    qualify stock <> '' and (
        is_odd or bool_or(is_odd and stock = '') over (partition by code, source, year)
        and 200 * excess > {{ threshold('gap_pct') }}
    )
{%- endmacro %}

{# The rows that meet a condition, as suspects. Each has its share of the total `weight` of its stock and year.
   `change` is the relative change in the estimate if the row were right, and can use that `share`. #}
{% macro rows_where(code, source_name, relation, condition, weight, change='null') -%}
    select * exclude (share) from (
        select
            '{{ code }}' as code, '{{ source_name }}' as source, stock, year, file, line, 1 as n_rows,
            {{ row_name(source_name) }}::varchar as row_name,
            coalesce(({{ weight }}) / nullif(totals.amount, 0), 0) as share,
            100 * share as share_pct,
            ({{ change }})::double as change
        from {{ relation }} as given
        inner join (
            select stock, year, {{ ordered('sum', weight) }} as amount from {{ relation }} group by all
        ) as totals using (stock, year)
        where {{ condition }}
    ) as odd_rows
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
