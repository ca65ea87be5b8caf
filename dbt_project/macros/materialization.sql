{# Builds a table in place, checks its contract and writes its descriptions. Hooks, grants, indexes and constraints are
   not applied. dbt's `table` builds beside the old table and swaps them, which takes longer than most models do. A run
   builds a private draft, so the old table can simply go. #}
{% materialization draft_table, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {% set relation = this.incorporate(type='table') %}
    {% set plan = plan_of_model() %}
    {% if plan == 'skip' %}
        {{ return(left_as_it_is(relation)) }}
    {% endif %}
    {% set before = summary_of(relation) if plan == 'compare' %}
    {# A model that calls `unless_unchanged` or `by_parts` reads its last table first. #}
    {% if model.language == 'python' and not model.config.meta.reuses_last_table %}
        {% call statement('drop', auto_begin=false) %}drop table if exists {{ relation }}{% endcall %}
    {% endif %}
    {% call statement('main', language=model.language, auto_begin=false) -%}
        {%- if model.language == 'python' -%}
            {{- create_table_as(false, relation, compiled_code, 'python') }}
        {%- else -%}
            create or replace table {{ relation }} as (
                {{ with_notes_in_english(compiled_code, note_columns(model)) }}
            );
        {%- endif %}
    {%- endcall %}
    {% if config.get('contract').enforced %}
        {% do check_contract(relation) %}
    {% endif %}
    {% if config.persist_relation_docs() %}
        {% do write_descriptions(relation) %}
    {% endif %}
    {% if plan == 'compare' and not has_summary(relation, before) %}
        {% do mark_as_altered() %}
    {% endif %}
    {{ return({'relations': [relation]}) }}
{% endmaterialization %}

{# Builds a view in place, checks its contract, and writes the descriptions of the view and its columns. #}
{% materialization draft_view, adapter='duckdb' %}
    {% set relation = this.incorporate(type='view') %}
    {% set plan = plan_of_model() %}
    {% if plan == 'skip' %}
        {{ return(left_as_it_is(relation)) }}
    {% endif %}
    {% call statement('main', auto_begin=false) -%}
        create or replace view {{ relation.include(database=false) }} as (
            {{ compiled_code }}
        );
    {%- endcall %}
    {% if config.get('contract').enforced %}
        {% do check_contract(relation) %}
    {% endif %}
    {% if config.persist_relation_docs() %}
        {% do write_descriptions(relation) %}
    {% endif %}
    {# A view already shows its new input, so it has no old rows to compare. #}
    {% if plan == 'compare' %}
        {% do mark_as_altered() %}
    {% endif %}
    {{ return({'relations': [relation]}) }}
{% endmaterialization %}

{# Wraps a mart's query, which gives its notes as data, to put the columns `names` in English. It adds `note_codes`, and
   keeps the data in the column `_notes` for other models and for exports. #}
{% macro with_notes_in_english(query, names) %}
    {% if names %}
        select
            * replace ({% for name in names %}in_english({{ name }}) as {{ name }}{{ ', ' if not loop.last }}{% endfor %}),
            nullif(note_codes(flatten([{{ names | join(', ') }}])), '') as note_codes,
            case when coalesce({{ names | join(', ') }}) is not null then
                to_json(struct_pack({{ names | join(', ') }}))::varchar
            end as _notes
        from (
            {{ query }}
        )
    {% else %}
        {{ query }}
    {% endif %}
{% endmacro %}

{# Fails unless the table has the columns of its YAML, with their types and in their order. A workspace's extra columns
   may follow, if the model carries any. dbt's own check would plan each query a second time; this one looks at the
   table that was built. #}
{% macro check_contract(relation) %}
    {% call statement('columns', fetch_result=true, auto_begin=false) %}
        select column_name || ' ' || lower(column_type) from (describe {{ relation }})
    {% endcall %}
    {% set built = load_result('columns').data | map('first') | list %}
    {% set declared = [] %}
    {% for name, column in model.columns.items() %}
        {% do declared.append(name ~ ' ' ~ column.data_type | lower) %}
    {% endfor %}
    {% if model.config.meta.extras %}
        {% set built = built[:declared | length] %}
    {% endif %}
    {% for gives, declares in zip(built + ['nothing'], declared + ['nothing']) if gives != declares %}
        {% do exceptions.raise_compiler_error(
            'Contract Error: ' ~ model.name ~ '.sql gives ' ~ gives ~ ' where its YAML declares ' ~ declares
        ) %}
    {% endfor %}
{% endmacro %}

{# Stores the descriptions of the model's YAML as comments on the table and its columns. #}
{% macro write_descriptions(relation) %}
    {% call statement('describe', auto_begin=false) %}
        begin;
        {{ alter_relation_comment(relation, model.description) }}
        {% for name, column in model.columns.items() %}
            comment on column {{ relation }}.{{ adapter.quote(name) }}
            is {{ duckdb_escape_comment(column.description) }};
        {% endfor %}
        commit;
    {% endcall %}
{% endmacro %}
