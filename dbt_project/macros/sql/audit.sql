{# The rows of a model that a rule excludes, in the columns of audit.exclusions. #}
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

{# The last two columns of audit.warnings: the notes in English, and as JSON for other languages. #}
{% macro problem_message(notes) -%}
    in_english({{ notes }}) as message, to_json(({{ notes }})::json[])::varchar as notes
{%- endmacro %}

{# The rows of a model that meet the condition, in the columns of audit.warnings. `value` is SQL. Without `notes`, the
   message is the note that has the rule's name. #}
{% macro warnings(source_name, relation, rule, condition, row_key, column_name, value, notes=none) -%}
    select
        '{{ source_name }}' as source,
        flagged.file,
        flagged.line,
        concat_ws('|', {{ row_key }}) as row_key,
        '{{ column_name }}' as column_name,
        ({{ value }})::varchar as value,
        '{{ rule }}' as rule,
        {{ problem_message(notes or note(rule)) }}
    from {{ relation }} as flagged
    where {{ condition }}
{%- endmacro %}

{# A warning for each row of a source whose species looks like a misspelling of the target's name. #}
{% macro misspelling_warnings(source_name, row_key) -%}
    {{ warnings(
        source_name, source('raw', source_name), 'like_target_name', resembles_target('flagged.species'),
        row_key, 'species', 'species'
    ) }}
{%- endmacro %}

{# The key of a row of the source `corrections`, as the audit tables write it. #}
{% macro correction_key() -%}
    concat_ws('|', source, key, coalesce("column", ''), coalesce(old_value, ''), coalesce(answer_id, ''))
{%- endmacro %}
