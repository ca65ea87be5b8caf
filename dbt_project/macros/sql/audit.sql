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

{# A model's rows in the columns of audit.warnings. `value` and `message` are SQL. #}
{% macro warnings(source_name, relation, rule, condition, row_key, column_name, value, message) -%}
    select
        '{{ source_name }}' as source,
        flagged.file,
        flagged.line,
        concat_ws('|', {{ row_key }}) as row_key,
        '{{ column_name }}' as column_name,
        ({{ value }})::varchar as value,
        '{{ rule }}' as rule,
        {{ message }} as message
    from {{ relation }} as flagged
    where {{ condition }}
{%- endmacro %}

{% macro misspelling_warnings(source_name, row_key) -%}
    {{ warnings(
        source_name, source('raw', source_name), 'like_target_name', resembles_target('flagged.species'),
        row_key, 'species', 'species',
        "'This is nearly a name of the target species. Correct it, or add it under `species` in the settings.'"
    ) }}
{%- endmacro %}
