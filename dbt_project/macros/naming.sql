{# Schemas keep their own names, without dbt's prefix. #}
{% macro generate_schema_name(custom_schema_name, node) -%}
    {%- if node.package_name == 'local' and node.resource_type == 'model' -%}
        {#- A workspace's own model must change no table of ours or of the user's, and keep nothing between runs. -#}
        {%- set own = node.config -%}
        {%- if custom_schema_name != 'local' or own.alias or own.pre_hook or own.post_hook or own.materialized == 'incremental' -%}
            {{ exceptions.raise_compiler_error(
                node.original_file_path ~ ' sets a schema, an alias or a hook, or is incremental. Remove that: each '
                ~ 'model is built whole, in the schema local, under the name of its file'
            ) }}
        {%- endif -%}
    {%- endif -%}
    {{ custom_schema_name or target.schema }}
{%- endmacro %}

{# Views must not name the catalogue, or they would break in a renamed or attached copy of the warehouse. #}
{% macro ref() -%}
    {{ return(builtins.ref(*varargs, **kwargs).include(database=false)) }}
{%- endmacro %}

{# Our models read `raw` through the views of `standard`, which lack a workspace's extra columns. #}
{% macro source(source_name, table_name) -%}
    {% set relation = builtins.source(source_name, table_name).include(database=false) %}
    {% if execute and relation.schema == 'raw' and model.package_name == 'pandalus' %}
        {% set relation = relation.replace_path(schema='standard') %}
    {% endif %}
    {{ return(relation) }}
{%- endmacro %}
