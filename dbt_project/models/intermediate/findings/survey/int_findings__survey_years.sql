with tows as (
    select * from {{ ref('int_findings__tows') }}
),

pauses as (
    select
        year,
        file,
        date - lag(date) over in_year as pause_days,
        row_number() over in_year - 1 as n_before,
        count(*) over (partition by year) as n_tows
    from tows
    window in_year as (partition by year order by date, tow_id)
),

surveys as (
    select
        year,
        mode(file order by file) as file,
        count(*) as n_tows,
        min(date) as first_date,
        max(date) as last_date,
        quantile_disc(date, 0.5) as middle_date,
        middle_date - make_date(year, 1, 1) as middle_day -- noqa: RF02
    from tows
    group by year
),

timing as (
    select
        *,
        abs(middle_day - median(middle_day) over ()) as shift_days,
        count(*) over () as n_years,
        {{ threshold('survey_gap_days') }} as gap_days,
        least(
            first_date - lag(last_date) over (order by year), lead(first_date) over (order by year) - last_date
        ) as break_days
    from surveys
),

far_dates as (
    select
        tows.*,
        abs(tows.date - surveys.middle_date) > 2 * {{ threshold('survey_gap_days') }} as is_far
    from tows
    inner join surveys on tows.year = surveys.year
    anti join pauses on tows.year = pauses.year and pauses.pause_days > {{ threshold('survey_gap_days') }}
),

far_years as (
    -- A survey of two passes has dates far from its middle in many of its years.
    select year from far_dates
    group by year
    qualify avg(bool_or(is_far)::int) over () < 1 / 3 or count(*) over () < 6
),

densities as (
    select
        stock,
        year,
        ln({{ ordered('avg', 'total_density_kg_km2') }}) as level
    from {{ ref('int_survey__tow_densities') }}
    where coverage = 'core' and stock is not null
    group by stock, year
    having max(total_density_kg_km2) > 0
),

usual as (
    select
        stock,
        year,
        median(level) as level
    from ({{ other_years('densities', 'stock') }}) as others
    group by stock, year
),

steps as (
    select
        densities.year,
        densities.level - lag(densities.level) over (partition by densities.stock order by densities.year) as step,
        densities.level - usual.level as height
    from densities
    inner join usual on {{ same_year('densities', 'usual') }}
),

jumps as (
    select
        steps.year,
        median(steps.height) as height,
        median(steps.step) as step,
        count(steps.step) >= 3 and abs(avg(sign(steps.step))) = 1
        and abs(median(steps.step)) > ln({{ threshold('all_stocks_factor') }}) as is_after_step
    from steps
    group by steps.year
),

peaks as (
    -- Of the two years of a step, the odd one is the one that stands further from its nearest years.
    select
        *,
        -- The first year's nearest are all later, and a trend would pass for a jump. Its step must show it too.
        least(abs(height), if(step is null, abs(lead(step) over by_year), null)) as least_jump
    from jumps
    window by_year as (order by year)
    qualify
        (is_after_step and abs(height) >= abs(lag(height) over by_year))
        or (lead(is_after_step) over by_year and abs(height) >= abs(lead(height) over by_year))
),

counted_years as (
    select year from {{ ref('int_findings__catches_by_sex') }}
    group by year
    having 2 * count(catch_n) > count(*)
)

select
    'survey_in_two_seasons' as code,
    'survey_tows' as source,
    null::varchar as stock,
    year,
    file,
    least(n_before, n_tows - n_before) as n_rows,
    100 * n_rows / n_tows as share_pct,
    pause_days as value,
    'days' as unit
from pauses
where pause_days > {{ threshold('survey_gap_days') }}
union all by name
select
    *,
    true as is_rough
from ({{ rows_where('tow_out_of_season', 'survey_tows', 'far_dates', 'is_far', '1', 'change_without') }}) as far
where year in (select far_years.year from far_years)
union all by name
select
    if(break_days <= gap_days, 'survey_cut_by_new_year', 'survey_in_another_season') as code,
    'survey_tows' as source,
    year,
    file,
    n_tows as n_rows,
    100 as share_pct,
    if(code = 'survey_cut_by_new_year', break_days, shift_days) as value,
    'days' as unit
from timing
where break_days <= gap_days or (n_years >= 3 and shift_days > gap_days)
union all by name
select
    'all_stocks_jump' as code,
    'survey_catches' as source,
    peaks.year,
    surveys.n_tows as n_rows,
    100 as share_pct,
    exp(peaks.height) as ratio,
    1 / ratio - 1 as change,
    -- Surveys do have good years. Where animals were counted, their weight tells a wrong unit from one.
    peaks.least_jump < ln(checks.counted_stocks_factor) and counted_years.year is not null as is_minor
from peaks
cross join {{ source('settings', 'checks') }} as checks
inner join surveys on peaks.year = surveys.year
left join counted_years on peaks.year = counted_years.year
