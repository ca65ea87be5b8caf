{# These tests guard our own arithmetic. Bad data must never fail one. #}

{# No two rows of the model have the same key. #}
{% test one_row_per(model, key) %}
    select {{ key }} from {{ model }} group by {{ key }} having count(*) > 1
{% endtest %}

{# Every row of the model meets the condition. A row in which it is null passes. #}
{% test holds(model, condition) %}
    select * from {{ model }} where not ({{ condition }})
{% endtest %}

{# A mart has one row a key, and finite numbers: DuckDB divides by zero without complaint. It is one test, since dbt
   takes longer to start a test than either check takes. #}
{% test is_sound(model, key=none) %}
    {% if key %}select 'repeated key' as fault from ({{ test_one_row_per(model, key) }}) union all{% endif %}
    select 'not finite: ' || ((select count(*) from {{ model }}) - count(*)) from {{ model }}
    where case when typeof(columns(*)) = 'DOUBLE' then isfinite(try_cast(columns(*) as double)) end is not false
    having count(*) < (select count(*) from {{ model }})
{% endtest %}

{# At each key where `whole` (a column of the model) is known, the parts sum to it. #}
{% test is_sum_of(model, whole, parts, part, key, whole_where='true', part_where='true') %}
    select {{ key }}
    from (select {{ key }}, sum({{ whole }}) as whole from {{ model }} where {{ whole_where }} group by all) as wholes
    left join (select {{ key }}, sum({{ part }}) as total from {{ parts }} where {{ part_where }} group by all) as parts
        using ({{ key }})
    where abs(coalesce(parts.total, 0) - wholes.whole) > 1e-9 * wholes.whole + 1e-6
{% endtest %}

{# The model has as many rows as the others together, which shows that its joins neither lost nor multiplied any. #}
{% test has_the_rows_of(model, others) %}
    select count(*) from {{ model }}
    having count(*) <> {% for other in others %}(select count(*) from {{ other }}){{ ' + ' if not loop.last }}{% endfor %}
{% endtest %}
