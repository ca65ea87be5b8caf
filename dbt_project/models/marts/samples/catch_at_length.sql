select
    classes.*,
    1e6 * classes.summer_catch_million / nullif(years.summer_effort_h, 0) as summer_npue_n_h,
    years.n_vessels,
    {{ is_provisional('classes.year') }} as is_provisional,
    1e6 * classes.catch_million / nullif(annual.nominal_effort_h, 0) as npue_n_h,
    {{ doubts_of('years') }} as caveats
from {{ ref('int_samples__at_length') }} as classes
inner join {{ ref('int_samples__years') }} as years on {{ same_year('classes', 'years') }}
left join {{ ref('int_fishery__annual') }} as annual on {{ same_year('classes', 'annual') }}
order by classes.stock, classes.year, classes.stage, classes.length_mm
