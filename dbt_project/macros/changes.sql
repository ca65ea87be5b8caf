{# These let our materializations stop where nothing has changed. A run lists the sources and models in the table that
   PANDALUS_CHANGES names. It marks those that it knows to be altered, and each model whose rows come out differently
   marks itself. Without that variable, every selected model is built. #}

{# `skip` if neither the model nor anything that it reads is altered. Otherwise `compare` if the models after it need to
   know whether it comes out the same, and `build` if they do not. #}
{% macro plan_of_model() %}
    {% set changes = env_var('PANDALUS_CHANGES', '') %}
    {% if not changes %}
        {{ return('build') }}
    {% endif %}
    {% set query %}
        select
            case
                when is_altered then 'build'
                when not exists (
                    from {{ changes }} where is_altered and unique_id in ('{{ model.depends_on.nodes | join("', '") }}')
                ) then 'skip'
                when is_read then 'compare'
                else 'build'
            end
        from {{ changes }}
        where unique_id = '{{ model.unique_id }}'
    {% endset %}
    {{ return(first_row(query)[0]) }}
{% endmacro %}

{% macro mark_as_altered() %}
    {% call statement('mark', auto_begin=false) %}
        update {{ env_var('PANDALUS_CHANGES') }} set is_altered = true where unique_id = '{{ model.unique_id }}'
    {% endcall %}
{% endmacro %}

{# The result of a materialization that has nothing to do. dbt does not document `store_raw_result`. #}
{% macro left_as_it_is(relation) %}
    {% do store_raw_result('main', message='UNCHANGED', code='UNCHANGED', rows_affected=0) %}
    {{ return({'relations': [relation]}) }}
{% endmacro %}

{# A table's number of rows, and text that differs if its columns or rows do, whatever the order of the rows. Lists and
   structs are hashed as text, since DuckDB gives an empty list the hash of a null. #}
{% macro summary_of(relation) %}
    {% set query %}
        select count(*), concat_ws(' ', sum(hash(hash(cells))), (
            select list((column_name, column_type)) from (describe {{ relation }})
        ))
        from (
            select case
                when regexp_matches(typeof(columns(*)), '[\[(]') then hash(columns(*)::varchar) else hash(columns(*))
            end
            from {{ relation }}
        ) as cells
    {% endset %}
    {{ return(first_row(query)) }}
{% endmacro %}

{# Whether a table still has this summary. Counting takes no time, and tells most large tables apart. #}
{% macro has_summary(relation, summary) %}
    {{ return(first_row('select count(*) from ' ~ relation)[0] == summary[0] and summary_of(relation) == summary) }}
{% endmacro %}

{# The first row that a query gives. dbt does not document `add_query`, but `run_query` takes longer to make a table
   of the row than these queries take. #}
{% macro first_row(query) %}
    {% set _, cursor = adapter.add_query(query, auto_begin=false) %}
    {{ return(cursor.fetchall()[0]) }}
{% endmacro %}
