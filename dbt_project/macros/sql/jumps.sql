{# The years that stand out from both neighbours in a yearly series, and a latest year that is far from its forecast.
   The caller gives `code`, `source`, `stock`, `year`, `file`, `series`, `sex` and a `value` to which that series is
   proportional. `least_factor` is SQL for the smallest jump that counts. #}
{% macro jumps(least_factor) -%}
    with levels as (
        select *, ln(value) as level from ({{ caller() }}) as given
        where value > 0
    ),

    steps as (
        select
            *,
            level - lag(level) over by_year as over_last,
            level - lead(level) over by_year as over_next,
            case
                when count(*) over before >= 3
                    then level - regr_intercept(level, year) over before - year * regr_slope(level, year) over before
            end as over_forecast
        from levels
        window
            by_year as (partition by code, source, stock, series, sex order by year),
            before as (by_year rows between 6 preceding and 1 preceding)
    ),

    judged as (
        select
            *,
            over_next is null as is_latest,
            if(is_latest, over_forecast, over_next) as over_other,
            1.4826 * median(abs(over_last)) over own_series as step_sd,
            if(is_latest, greatest(step_sd, 1.4826 * median(abs(over_forecast)) over own_series), step_sd) as log_se,
            (over_last + over_other) / 2 as departure,
            {{ yearly_points('value', 'own_series') }} as evidence
        from steps
        window own_series as (partition by code, source, stock, series, sex)
        qualify count(*) over own_series >= 8
    )

    select
        code, source, stock, year, file, series, nullif(sex, 'total') as sex, 1 as n_rows, 100 as share_pct,
        exp(departure) as ratio, 1 / ratio - 1 as change, log_se, 'value' as evidence_kind, evidence, value as doubted
    from judged
    where
        over_last * over_other > 0 and least(abs(over_last), abs(over_other)) > ln({{ least_factor }}) and if(
            is_latest,
            abs(departure) > {{ threshold('latest_jump_sd') }} * log_se,
            least(abs(over_last), abs(over_other)) > {{ threshold('jump_sd') }} * log_se
        )
{%- endmacro %}
