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

{# Wraps several lists of notes, and joins them into one list, or null if there is no note. #}
{% macro merge_notes() -%}
    nullif(flatten([{{ caller() }}])::varchar[], [])
{%- endmacro %}

{# The distinct notes of a list of lists, sorted, or null if there is none. #}
{% macro distinct_notes(lists) -%}
    nullif(list_sort(list_distinct(flatten({{ lists }}))), [])
{%- endmacro %}

{# Puts each of these notes inside one that says what it is about, such as `in_year`. #}
{% macro prefix_notes(code, notes) -%}
    flatten(list_transform({{ notes }}, lambda each_note: {{ note(code, notes='[each_note]', **kwargs) }}))
{%- endmacro %}

{# The names of a mart's columns of notes. #}
{% macro note_columns(node) -%}
    {%- set names = [] -%}
    {%- for name, column in node.columns.items() if '_notes' in node.columns -%}
        {%- if name in ('reason', 'caveats') or column.config.meta.holds_notes -%}
            {%- do names.append(name) -%}
        {%- endif -%}
    {%- endfor -%}
    {{- return(names) -}}
{%- endmacro %}

{# A mart with its notes as data, taken from its private column, for a model that carries them on. #}
{% macro with_notes(mart) -%}
    {%- if execute -%}
        (
            select * exclude (note_codes, _notes) replace (
                {%- for name in note_columns(graph.nodes['model.pandalus.' ~ mart.identifier]) %}
                    (_notes -> '$.{{ name }}')::varchar[] as {{ name }}{{ ',' if not loop.last }}
                {%- endfor %}
            )
            from {{ mart }}
        )
    {%- else -%}
        {{ mart }}
    {%- endif -%}
{%- endmacro %}
