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
    {% call statement('plan', fetch_result=true, auto_begin=false) %}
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
    {% endcall %}
    {{ return(load_result('plan').data[0][0]) }}
{% endmacro %}

{% macro mark_as_altered() %}
    {% call statement('mark', auto_begin=false) %}
        update {{ env_var('PANDALUS_CHANGES') }} set is_altered = true where unique_id = '{{ model.unique_id }}'
    {% endcall %}
{% endmacro %}

{# The result of a materialization that has nothing to do. #}
{% macro left_as_it_is(relation) %}
    {% do store_raw_result('main', message='UNCHANGED', code='UNCHANGED', rows_affected=0) %}
    {{ return({'relations': [relation]}) }}
{% endmacro %}

{# A table's number of rows, and text that differs if its columns or rows do, whatever the order of the rows. Lists and
   structs are hashed as text, since DuckDB gives an empty list the hash of a null. #}
{% macro summary_of(relation) %}
    {% call statement('summary', fetch_result=true, auto_begin=false) %}
        select count(*), concat_ws(' ', sum(hash(hash(cells))), (
            select list((column_name, column_type)) from (describe {{ relation }})
        ))
        from (
            select case
                when regexp_matches(typeof(columns(*)), '[\[(]') then hash(columns(*)::varchar) else hash(columns(*))
            end
            from {{ relation }}
        ) as cells
    {% endcall %}
    {{ return(load_result('summary').data[0]) }}
{% endmacro %}

{# Whether a table still has this summary. Counting takes no time, and tells most large tables apart. #}
{% macro has_summary(relation, summary) %}
    {% call statement('count', fetch_result=true, auto_begin=false) %}select count(*) from {{ relation }}{% endcall %}
    {{ return(load_result('count').data[0][0] == summary[0] and summary_of(relation) == summary) }}
{% endmacro %}
