{# The comparison of a measured column's distribution with that of its other years, which raises `unusual_values`. #}

{# The values of one column, for `unusual_values`. `measured` is its name in the catalogue of words. #}
{% macro column_values(measured, source_name, relation, value) -%}
    select
        '{{ measured }}' as measured, '{{ source_name }}' as source, stock, year, file, ({{ value }})::double as value
    from {{ relation }}
{%- endmacro %}

{# Wraps `column_values` calls, and gives the years in which a feature of the values is far more common than usual. #}
{% macro unusual_values() -%}
    {#- Each feature has the values that have it, those that it is counted among, and the years it is compared with. #}
    {%- set features = {
        'missing': ('value is null', 'true', 'nearest_years'),
        'zeros': ('value = 0', 'value is not null', 'all_years'),
        'no_zeros': ('value > 0', 'value is not null', 'nearest_years'),
        'repeats': ('value = commonest', 'value > 0', 'nearest_years'),
        'outliers': ('abs(ln(nullif(abs(value), 0) / middle)) > spread', 'value > 0', 'all_years'),
        'rounded': ('value % 10 = 0', 'value > 0', 'nearest_years'),
    } %}
    with tallied as (
        select measured, source, stock, year, file, value, count(*) as n_values
        from ({{ caller() }}) as given
        where stock is not null
        group by all
    ),

    commonest as (
        select measured, source, stock, year, first(value order by n_values desc, value desc) as commonest
        from (select measured, source, stock, year, value, sum(n_values) as n_values from tallied group by all) as merged
        where value > 0
        group by all
    ),

    middles as (
        select
            measured, source, stock, year,
            median(value) as middle,
            greatest(
                ln({{ threshold('unit_factor') }}),
                {{ threshold('odd_sd') }} * 1.4826 * median(mad(ln(value))) over (partition by measured, source)
            ) as spread
        from ({{ caller() }}) as given
        where stock is not null and value > 0
        group by measured, source, stock, year
    ),

    described as (
        select * from tallied
        left join commonest using (measured, source, stock, year)
        left join middles using (measured, source, stock, year)
        -- With fewer years, it is not known which of them is the unusual one.
        semi join (select measured, source from tallied group by all having count(distinct year) >= 4) as long_series
            using (measured, source)
    )

    select * from (
        {% call find_gaps() %}
            {% for feature, (has_it, among, against) in features.items() %}
                select
                    'unusual_values ' || measured || ' {{ feature }}' as code, source, '{{ against }}' as against,
                    stock, year, file,
                    {{ feature == 'zeros' }} and measured = 'catch' as is_zero,
                    sum(n_values) as n_in_file,
                    sum(if({{ has_it }}, n_values, 0)) as n_lacking
                from described
                where {{ among }}
                group by measured, source, stock, year, file
                {% if not loop.last %}union all{% endif %}
            {% endfor %}
        {% endcall %}
    ) as odd
{%- endmacro %}

{# The years in which the median of a measure that should be steady steps away from the others and back. #}
{% macro level_jumps(code, source_name, relation, value, exponent, least_factor='size_factor', most_years=10) -%}
    select * from (
        {% call jumps(threshold(least_factor), most_years, exponent, is_steady=true) %}
            select
                '{{ code }}' as code, '{{ source_name }}' as source, stock, year, mode(file order by file) as file,
                null::varchar as series, 'total' as sex, median({{ value }}) as value
            from {{ relation }}
            where stock is not null
            group by stock, year
            having count({{ value }}) >= 5
        {% endcall %}
    ) as odd
{%- endmacro %}

{# The years into which a measure that should be steady has drifted, a little each year, from its first years. #}
{% macro drifts(measured, source_name, relation, value, exponent) -%}
    (
        with years as (
            select
                stock, year, mode(file order by file) as file, count(*) as n_rows,
                {{ exact_sum('ln(' ~ value ~ ')') }} / count(*) as level
            from {{ relation }}
            where {{ value }} > 0 and stock is not null
            group by stock, year
        ),

        steps as (
            select *, level - lag(level) over (partition by stock order by year) as step from years
        ),

        judged as (
            select
                *,
                exp(level - list_median((list(level order by year) over own_stock)[:3])) as ratio,
                {{ yearly_points('exp(level)', 'own_stock') }} as evidence
            from steps
            window own_stock as (partition by stock)
            -- One step, as when the gear changes, moves the mean of the steps but not their median.
            qualify
                count(step) over own_stock >= 7
                and abs(median(step) over own_stock) * count(step) over own_stock > 2 * ln({{ threshold('size_factor') }})
                and abs(corr(level, year) over own_stock) > 0.8
        )

        select
            'unusual_values {{ measured }} drift' as code, '{{ source_name }}' as source, stock, year, file, n_rows,
            100 as share_pct, ratio, ratio ^ -({{ exponent }}) - 1 as change, 'median' as evidence_kind, evidence,
            exp(level) as doubted
        from judged
        where 100 * abs(ln(ratio)) > {{ threshold('material_pct') }}
    )
{%- endmacro %}
