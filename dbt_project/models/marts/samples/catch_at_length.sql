select
    classes.*,
    1e6 * classes.summer_catch_million / nullif(years.summer_effort_h, 0) as summer_npue_n_h,
    years.n_vessels,
    {{ is_provisional('classes.year') }} as is_provisional
from {{ ref('int_samples__at_length') }} as classes
inner join {{ ref('int_samples__years') }} as years on {{ same_year('classes', 'years') }}
order by classes.stock, classes.year, classes.stage, classes.length_mm
