{# `ordered` is one of Pandalus's own macros. It sums in a fixed order, so that two runs agree to the last digit. #}
{% macro tonnes(weight_kg) -%}
    {{ ordered('sum', weight_kg) }} / 1000
{%- endmacro %}
