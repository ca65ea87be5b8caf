{# dbt's own builds beside the old table and swaps them, which takes longer than most models do. A run builds a
   private draft, so the old one can simply go. #}
{% materialization table, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {% set relation = this.incorporate(type='table') %}
    {% set existing = load_cached_relation(this) %}
    {% if existing %}
        {% call statement('drop', auto_begin=false) %}drop {{ existing.type }} {{ existing }}{% endcall %}
    {% endif %}
    {% call statement('main', language=model.language, auto_begin=false) -%}
        {{- create_table_as(false, relation, compiled_code, model.language) }}
    {%- endcall %}
    {% if config.persist_relation_docs() %}
        {% call statement('describe', auto_begin=false) %}
            begin;
            {{ alter_relation_comment(relation, model.description) }}
            {% for name, column in model.columns.items() %}
                comment on column {{ relation }}.{{ adapter.quote(name) }}
                is {{ duckdb_escape_comment(column.description) }};
            {% endfor %}
            commit;
        {% endcall %}
    {% endif %}
    {{ return({'relations': [relation]}) }}
{% endmaterialization %}
