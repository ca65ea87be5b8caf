{# The query of a mart of the production model: its table `name`, with the findings that need review in any year that
   the model read. #}
{% macro production_mart(name, columns, order) -%}
    with doubts as (
        select
            stock,
            {{ distinct_notes('list(findings)') }} as findings
        from {{ ref('int_production__series') }}
        group by stock
    )

    select
        stock,
        {{ columns }},
        results.is_accepted,
        results.reason,
        {% call merge_notes() %} results.caveats, doubts.findings {% endcall %} as caveats,
        doubts.findings is not null as needs_review
        {%- if 'year' in columns.replace(',', ' ').split() %},
            {{ is_provisional('year') }} as is_provisional
        {%- endif %}
    from {{ unpack(ref('int_production__review'), name) }} as results
    left join doubts using (stock)
    order by stock, {{ order }}
{%- endmacro %}
