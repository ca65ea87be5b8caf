{# One row for each stock, with the findings that need review in any year that its production model read. With
   `with_advice`, those of the advice are added. #}
{% macro production_doubts(with_advice=false) -%}
    select
        stock,
        {{ distinct_notes('list(findings)') }} as findings
    from (
        select stock, findings from {{ ref('int_production__series') }}
        {% if with_advice %}
            union all
            select stock, findings from {{ ref('int_production__advice') }}
        {% endif %}
    )
    group by stock
{%- endmacro %}

{# The query of a mart of the production model: the table `name` of its `fits` or its `outlook`, with its findings. #}
{% macro production_mart(name, columns, order, step='fits') -%}
    with doubts as (
        {{ production_doubts(with_advice=step == 'outlook') }}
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
    from {{ unpack(ref('int_production__' ~ step), name) }} as results
    left join doubts using (stock)
    order by stock, {{ order }}
{%- endmacro %}
