{# The time of a snapshot's changes. Ours take the start of the run, in UTC, so that they join `audit.runs`. A
   workspace's own keep dbt's time. #}
{% macro duckdb__snapshot_get_time() -%}
    {%- if model.package_name == 'pandalus' -%}
        (
            select coalesce(max(started_utc), '{{ run_started_at.strftime("%Y-%m-%d %H:%M:%S.%f") }}'::timestamp)
            from audit.runs where status = 'building'
        )
    {%- else -%}
        {{ current_timestamp() }}::timestamp
    {%- endif -%}
{%- endmacro %}
