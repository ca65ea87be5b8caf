{# A note is a code of pandalus/notes/catalogue with its arguments, as JSON. Every `reason` and `caveats` is a list of
   notes, or null if there are none, until a mart puts it in words. #}

{# A list of one note. The arguments are SQL, and if one is null there is no note. #}
{% macro note(code) -%}
    {%- if kwargs -%}
        case when ({{ kwargs.values() | join(') is not null and (') }}) is not null then [json_object(
            'code', '{{ code }}'{% for name, value in kwargs.items() %}, '{{ name }}', {{ value }}{% endfor %}
        )::varchar] end
    {%- else -%}
        ['{"code":"{{ code }}"}']
    {%- endif -%}
{%- endmacro %}

{# Wraps several lists of notes, and gives them as one. #}
{% macro merge_notes() -%}
    nullif(flatten([{{ caller() }}])::varchar[], [])
{%- endmacro %}

{# The notes of a list of lists, each once. #}
{% macro distinct_notes(lists) -%}
    nullif(list_sort(list_distinct(flatten({{ lists }}))), [])
{%- endmacro %}

{# Puts each of these notes inside one that says what it is about, such as `in_year`. #}
{% macro prefix_notes(code, notes) -%}
    flatten(list_transform({{ notes }}, lambda each_note: {{ note(code, notes='[each_note]', **kwargs) }}))
{%- endmacro %}

{# A mart with its notes as data, for a model that carries them on. #}
{% macro noted(mart) -%}
    {{ mart.replace_path(schema='noted') }}
{%- endmacro %}
