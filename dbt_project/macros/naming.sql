{# Gives each schema its own name, without dbt's prefix. A workspace's own code builds in `local` unless it names
   another schema. #}
{% macro generate_schema_name(custom_schema_name, node) -%}
    {{ custom_schema_name or (target.schema if node.package_name == 'pandalus' else 'local') }}
{%- endmacro %}

{# dbt's `ref`, without the name of the catalogue. A view that named it would break in a renamed or attached copy of the
   warehouse. #}
{% macro ref() -%}
    {{ return(builtins.ref(*varargs, **kwargs).include(database=false)) }}
{%- endmacro %}

{# dbt's `source`, without the name of the catalogue. Our models read `raw` through the views of `standard`, which lack
   a workspace's extra columns. #}
{% macro source(source_name, table_name) -%}
    {% set relation = builtins.source(source_name, table_name).include(database=false) %}
    {% if execute and relation.schema == 'raw' and model.package_name == 'pandalus' %}
        {% set relation = relation.replace_path(schema='standard') %}
    {% endif %}
    {{ return(relation) }}
{%- endmacro %}
