{# One of the tables that a Python model packed. #}
{% macro unpack(relation, name) -%}
    select unnest(packed."{{ name }}", recursive := true) from {{ relation }} as packed
{%- endmacro %}

{# Computed rows, and supplied ones for the keys at which no computed row meets `is_estimate`. #}
{% macro with_history(computed, supplied, keys, is_estimate) -%}
    with history as (
        select * from {{ supplied }}
        anti join (select * from {{ computed }} where {{ is_estimate }}) as estimates using ({{ keys }})
    )

    select *, 'computed' as origin from {{ computed }}
    anti join history using ({{ keys }})
    union all by name
    select
        history.*,
        'supplied' as origin,
        'supplied, as the records give no estimate: ' || failed.reason as caveats
    from history
    left join (select {{ keys }}, min(reason) as reason from {{ computed }} group by all) as failed using ({{ keys }})
{%- endmacro %}

{# A mart that is a model as it stands, with its provisional years marked. #}
{% macro yearly_mart(relation, order) -%}
    select
        *,
        {{ is_provisional('year') }} as is_provisional
    from {{ relation }}
    order by {{ order }}
{%- endmacro %}
