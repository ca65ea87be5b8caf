{# Floating-point sums depend on their order, and DuckDB's varies from run to run. Sorting fixes the last digit. #}
{% macro stable(aggregate, value) -%}
    {{ aggregate }}({{ value }} order by {{ value }})
{%- endmacro %}

{% macro is_provisional(year) -%}
    {{ year }} > (select cutoff.final_year from {{ source('settings', 'final_year') }} as cutoff)
{%- endmacro %}

{# Identifiers that differ only in case or leading zeros are most likely one, mangled by a spreadsheet. #}
{% macro loose_id(id) -%}
    ltrim(lower({{ id }}), '0')
{%- endmacro %}

{# The rows of a model that have a rule, in the columns of audit.exclusions. #}
{% macro exclusions(analysis, source_name, relation, rule='exclusion') -%}
    select
        '{{ analysis }}' as analysis,
        '{{ source_name }}' as source,
        file,
        line,
        {{ rule }} as rule
    from {{ relation }}
    where {{ rule }} is not null
{%- endmacro %}

{# Joins two tables of survey estimates. #}
{% macro same_cell(left, right) -%}
    {{ left }}.stock = {{ right }}.stock
    and {{ left }}.year = {{ right }}.year
    and {{ left }}.coverage = {{ right }}.coverage
    and {{ left }}.sex = {{ right }}.sex
{%- endmacro %}
