{# What each vessel adds to the public marts of an activity, for the privacy rule. `records` has `stock`, `year` and
   `vessel_id`, and `measures` gives each measure's SQL. A split is a list of its columns, under the names that the
   marts' keys give them. The empty one stands for the totals. #}
{% macro vessel_amounts(activity, records, measures, splits) -%}
    {% for split in splits %}
        {% for measure, amount in measures.items() %}
            select
                '{{ activity }}' as activity,
                stock::varchar as stock,
                year::bigint as year,
                '{{ split | join(" ") }}' as split,
                [{% for name in split %}{{ name }}::varchar, {% endfor %}]::varchar[]::varchar as part,
                '{{ measure }}' as measure,
                vessel_id,
                vessel_amount
            from (
                select
                    {{ (['stock', 'year', 'vessel_id'] + split) | join(', ') }},
                    -- As decimals, the sums do not depend on the order of the rows.
                    sum(({{ amount }})::decimal(24, 6))::decimal(18, 2) as vessel_amount
                from {{ records }}
                group by all
            )
            where vessel_amount <> 0
            {{ 'union all' if not loop.last }}
        {% endfor %}
        {{ 'union all' if not loop.last }}
    {% endfor %}
{%- endmacro %}
