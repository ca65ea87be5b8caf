{# Floating-point sums depend on their order, and DuckDB's varies from run to run. Sorting fixes the last digit. #}
{% macro stable(aggregate, value) -%}
    {{ aggregate }}({{ value }} order by {{ value }})
{%- endmacro %}

{% macro is_provisional(year) -%}
    {{ year }} > (select cutoff.final_year from {{ source('settings', 'final_year') }} as cutoff)
{%- endmacro %}

{# Identifiers that differ only in case, leading zeros or separators are most likely one. #}
{% macro loose_id(id) -%}
    regexp_replace(regexp_replace(lower({{ id }}), '(^|\D)0+(\d)', '\1\2', 'g'), '[\s_./-]+', '-', 'g')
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

{# Whether a name that the settings do not know is within a few letters of one of the target's. #}
{% macro resembles_target(species) -%}
    {{ species }} not in (select known.code from {{ source('settings', 'species') }} as known)
    and exists (
        select 1 from {{ ref('int_species__target_names') }} as target_names
        where damerau_levenshtein(lower({{ species }}), target_names.name) <= length(target_names.name) // 5
    )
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
