with signals (position, signal, harm) as (
    values
    (1, 'distribution', -1), (2, 'indicator_bias', 1), (3, 'predation', 1),
    (4, 'exploitation', 1), (5, 'temperature', 1), (6, 'oxygen', -1)
),

spans as (
    select
        series.stock,
        settings.reference_first_year,
        settings.reference_last_year,
        settings.threshold_sd,
        max(series.year) - settings.recent_years + 1 as recent_first_year,
        max(series.year) as recent_last_year
    from {{ ref('int_risk__signal_series') }} as series
    cross join {{ source('settings', 'signals') }} as settings
    group by
        series.stock, settings.reference_first_year, settings.reference_last_year, settings.threshold_sd,
        settings.recent_years
),

marked as (
    select
        spans.*,
        signals.*,
        series.* exclude (stock, signal), -- noqa: RF02
        series.year between spans.reference_first_year and spans.reference_last_year as is_reference,
        series.year >= spans.recent_first_year as is_recent
    from spans
    cross join signals
    left join {{ ref('int_risk__signal_series') }} as series
        on spans.stock = series.stock and signals.signal = series.signal
),

means as (
    select
        stock,
        position,
        signal,
        harm,
        threshold_sd,
        reference_first_year,
        reference_last_year,
        recent_first_year,
        recent_last_year,
        max(measure) as measure,
        max(unit) as unit,
        count(*) filter (where is_reference) as n_reference_years,
        count(*) filter (where is_recent) as n_recent_years,
        {{ ordered('avg', 'value') }} filter (where is_reference) as reference_mean,
        {{ ordered('avg', 'value') }} filter (where is_recent) as recent_mean,
        nullif(round({{ ordered('stddev_samp', 'value') }} filter (where is_reference), 12), 0) as reference_sd,
        min(n_vessels) filter (where is_reference or is_recent) as n_vessels
    from marked
    group by all
),

changes as (
    select
        *,
        greatest(5, (reference_last_year - reference_first_year) // 2 + 1) as least_reference_years,
        case
            when measure is null then {{ note('no_series') }}
            when reference_first_year is null then {{ note('no_signal_years') }}
            when recent_first_year <= reference_last_year then {{ note('periods_overlap') }}
            when n_recent_years = 0 then {{ note('no_recent_year') }}
            -- A few years give neither the mean of the period nor its standard deviation.
            when n_reference_years < least_reference_years
                then {{ note('reference_too_short', n_years='n_reference_years', least='least_reference_years') }}
            when reference_sd is null then {{ note('constant_series') }}
        end as reason,
        case when reason is null then (recent_mean - reference_mean) / reference_sd end as change_sd
    from means
)

select
    * exclude (position, harm, threshold_sd, reference_sd, least_reference_years),
    case
        when abs(change_sd) < threshold_sd then 'unchanged'
        when harm * change_sd > 0 then 'higher'
        when harm * change_sd <= 0 then 'lower'
    end as risk,
    case
        when reason is null and n_recent_years <= recent_last_year - recent_first_year
            then {{ note('few_recent_years', n_years='n_recent_years') }}
    end as caveats
from changes
order by stock, position
