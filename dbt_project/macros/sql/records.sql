{# The rows of a table of `records`, followed by the workspace's extra columns of a source. #}
{% macro with_extras(rows, source_name) -%}
    select * from {{ rows }} left join {{ source('extras', source_name) }} as extras using (file, line)
{%- endmacro %}

{# Wraps a query of `tow_id`, `species`, `catch_kg`, `catch_n`, `file` and `line`, and sums its rows by tow and species.
   A part that is unknown, such as a rejected row, makes the sum unknown. #}
{% macro summed_catches() -%}
    select
        tow_id,
        species,
        case when count(catch_kg) = count(*) then {{ exact_decimal_sum('catch_kg') }} end as catch_kg,
        case when count(catch_n) = count(*) then {{ exact_decimal_sum('catch_n') }} end as catch_n,
        count(*) as n_rows,
        min(file) as file,
        min(line) as line
    from ({{ caller() }}) as parts
    group by tow_id, species
{%- endmacro %}

{# A sum that does not depend on the order of the rows, and that every DuckDB client can run, as a view requires. #}
{% macro exact_decimal_sum(value) -%}
    sum(try_cast({{ value }} as decimal(38, 12)))::double
{%- endmacro %}

{# The loaded (`raw`) or `rejected` logbook rows. Those that were joined to a landing by date have its `trip_id`. #}
{% macro logbooks_by_trip(schema) -%}
    (
        select given.* replace (coalesce(links.trip_id, given.trip_id) as trip_id)
        from {{ source(schema, 'logbooks') }} as given
        left join {{ ref('stg_fishery__trip_links') }} as links on given.trip_id = links.logged_trip_id
    )
{%- endmacro %}
