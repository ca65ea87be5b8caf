{# These tests guard our own arithmetic. Bad data must never fail one. #}

{% test one_row_per(model, key) %}
    select {{ key }} from {{ model }} group by {{ key }} having count(*) > 1
{% endtest %}

{# A condition that is null passes. #}
{% test holds(model, condition) %}
    select * from {{ model }} where not ({{ condition }})
{% endtest %}

{# DuckDB divides by zero without complaint, and the result passes not_null. #}
{% test all_finite(model) %}
    {% set columns = adapter.get_columns_in_relation(api.Relation.create(
        database=target.database, schema=model.schema, identifier=model.identifier
    )) if execute else [] %}
    select * from {{ model }}
    where false {% for column in columns if column.dtype == 'DOUBLE' %} or not isfinite("{{ column.name }}"){% endfor %}
{% endtest %}
