{# These let our materializations stop where nothing has changed. A run lists the sources and models that it knows to
   be altered in the table that PANDALUS_ALTERED names, and each model whose rows come out differently adds itself.
   Without that variable, every selected model is built. #}

{# `always` if the model is listed, `new_input` if something that it reads is, and otherwise `none`. #}
{% macro need_to_build() %}
    {% set altered = env_var('PANDALUS_ALTERED', '') %}
    {% if not altered %}
        {{ return('always') }}
    {% endif %}
    {% call statement('need', fetch_result=true, auto_begin=false) %}
        select
            case
                when bool_or(unique_id = '{{ model.unique_id }}') then 'always'
                when bool_or(unique_id in ('{{ model.depends_on.nodes | join("', '") }}')) then 'new_input'
                else 'none'
            end
        from {{ altered }}
    {% endcall %}
    {{ return(load_result('need').data[0][0]) }}
{% endmacro %}

{% macro mark_as_altered() %}
    {% call statement('mark', auto_begin=false) %}
        insert into {{ env_var('PANDALUS_ALTERED') }} values ('{{ model.unique_id }}')
    {% endcall %}
{% endmacro %}

{# The result of a materialization that has nothing to do. #}
{% macro left_as_it_is(relation) %}
    {% do store_raw_result('main', message='UNCHANGED', code='UNCHANGED', rows_affected=0) %}
    {{ return({'relations': [relation]}) }}
{% endmacro %}

{# Text that differs if a table's columns or rows do, whatever the order of the rows. Lists and structs are hashed as
   text, since DuckDB gives an empty list the hash of a null. #}
{% macro rows_hash(relation) %}
    {% call statement('hash', fetch_result=true, auto_begin=false) %}
        select concat_ws(' ', count(*), sum(hash(hash(cells))), (
            select list((column_name, column_type)) from (describe {{ relation }})
        ))
        from (
            select case
                when regexp_matches(typeof(columns(*)), '[\[(]') then hash(columns(*)::varchar) else hash(columns(*))
            end
            from {{ relation }}
        ) as cells
    {% endcall %}
    {{ return(load_result('hash').data[0][0]) }}
{% endmacro %}
