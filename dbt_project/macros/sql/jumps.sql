{# The runs of up to `most_years` that stand out from the years on both sides in a yearly series, and a latest year that
   is far from its forecast. The caller gives `code`, `source`, `stock`, `year`, `file`, `series`, `sex` and a `value`.
   The estimate is proportional to that value raised to `exponent`. `least_factor` is the smallest jump that counts.
   The forecast is a line through the years before, or their median if the value `is_steady`. #}
{% macro jumps(least_factor, most_years=3, exponent=1, is_steady=false) -%}
    with levels as (
        select *, ln(value) as level, dense_rank() over (order by code, source, stock, series, sex) as series_id
        from ({{ caller() }}) as given
        where value > 0
    ),

    steps as (
        select
            *,
            row_number() over by_year as place,
            level - lag(level) over by_year as over_last,
            level - lead(level) over by_year as over_next,
            case
                when {{ is_steady }} then level - median(level) over before
                when count(*) over before >= 3
                    then level - regr_intercept(level, year) over before - year * regr_slope(level, year) over before
            end as over_forecast
        from levels
        window
            by_year as (partition by series_id order by year),
            before as (by_year rows between 6 preceding and 1 preceding)
    ),

    described as (
        select
            series_id,
            max(value, 2)[2] as second_highest,
            list(abs(over_last) order by year) as step_sizes,
            list(abs(over_forecast) order by year) as forecast_errors,
            list({'x': year::double, 'y': {{ rounded('value') }}} order by year) as evidence
        from steps
        group by series_id
        having count(*) >= 8
    ),

    runs as (
        select
            series_id,
            opening.place as first_place,
            closing.place as last_place,
            closing.over_next is null as is_latest,
            opening.over_last as rise,
            coalesce(closing.over_next, closing.over_forecast) as fall,
            -- A mistake's own steps must not widen the yardstick that it is measured with.
            step_sizes[opening.place + 1:closing.place] as steps_within,
            list_concat(step_sizes[:opening.place - 1], steps_within, step_sizes[closing.place + 2:]) as other_steps,
            coalesce(list_max(steps_within), 0) as largest_within,
            -- The median of a few steps can be small by chance.
            greatest(1.4826 * list_median(other_steps), list_avg(other_steps)) as step_sd,
            opening.value / second_highest as over_all_others,
            if(is_latest, greatest(step_sd, 1.4826 * list_median(forecast_errors[:-2])), step_sd) as log_se,
            least(abs(rise), abs(fall)) as least_jump,
            (rise + fall) / 2 as departure
        from steps as opening
        inner join steps as closing using (series_id)
        inner join described using (series_id)
        where closing.place - opening.place between 0 and if(closing.over_next is null, 0, {{ most_years }} - 1)
    ),

    odd_runs as (
        select * from runs
        where rise * fall > 0 and least_jump > ln({{ least_factor }}) and case
            when first_place = last_place and over_all_others > {{ threshold('spread_factor') }} then true
            when is_latest then abs(departure) > {{ threshold('latest_jump_sd') }} * log_se
            -- The survey of a small, patchy stock now and then misses it almost wholly.
            when rise < 0 and step_sd > ln({{ threshold('unit_factor') }}) then least_jump > {{ threshold('odd_sd') }} * log_se
            when first_place = last_place then least_jump > {{ threshold('jump_sd') }} * log_se
            -- Stocks do have runs of good years. A mistake begins and ends with steps of about the same size.
            else least_jump > greatest({{ threshold('odd_sd') }} * log_se, 0.8 * abs(departure), 2 * largest_within)
        end
    )

    select
        code, source, stock, year, file, series, nullif(sex, 'total') as sex, 1 as n_rows, 100 as share_pct,
        exp(departure) as ratio, ratio ^ -({{ exponent }}) - 1 as change, log_se,
        '{{ 'median' if is_steady else 'value' }}' as evidence_kind, evidence, value as doubted
    from steps
    inner join odd_runs using (series_id)
    inner join described using (series_id)
    where place between first_place and last_place
    qualify row_number() over (partition by series_id, year order by least_jump desc, first_place, last_place) = 1
{%- endmacro %}
