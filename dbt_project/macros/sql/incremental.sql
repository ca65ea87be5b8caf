{# The models of positions are built by year. Each row carries the `inputs_hash` that its year had in
   `int_vms__year_inputs` when the row was built. #}

{# A pre-hook that deletes the years whose inputs have since changed or gone. dbt's `delete+insert` would keep a year
   that was removed, and `microbatch` would miss a correction to an old one. Run it outside dbt's transaction, from
   which the rows that a Python model then gives would be hidden. #}
{% macro delete_stale_years() %}
    {% set years = ref('int_vms__year_inputs') %}
    {% if is_incremental() %}
        delete from {{ this }} where inputs_hash not in (select inputs_hash from {{ years }})
    {% endif %}
{% endmacro %}

{# Whether a row of another such model is of a year that this one lacks. #}
{% macro is_of_missing_year(rows) -%}
    {{ rows }}.inputs_hash in (
        select inputs_hash from {{ ref('int_vms__year_inputs') }}
        {% if is_incremental() %}except select distinct inputs_hash from {{ this }}{% endif %}
    )
{%- endmacro %}
