with classes as (
    select
        stock,
        year,
        stage,
        reported_mm as length_mm,
        {{ mean_weight_g('catch_million') }} as weight_g,
        {{ ordered_sum('catch_million') }} as catch_million,
        {{ ordered_sum('summer_catch_million') }} as summer_catch_million
    from {{ ref('int_samples__at_length') }}
    group by stock, year, stage, reported_mm
),

measured as (
    select
        stock,
        year,
        stage,
        reported_mm as length_mm,
        count(distinct sample_id) as n_samples,
        {{ ordered_sum('n_measured') }} as n_measured
    from {{ ref('int_samples__classes') }}
    group by stock, year, stage, reported_mm
)

select
    classes.*,
    1e6 * classes.summer_catch_million / nullif(years.summer_effort_h, 0) as summer_npue_n_h,
    years.n_vessels,
    {{ is_provisional('classes.year') }} as is_provisional,
    1e6 * classes.catch_million / nullif(annual.nominal_effort_h, 0) as npue_n_h,
    {{ doubts_of('years') }} as caveats,
    errors.se_million,
    measured.n_samples,
    measured.n_measured
from classes
inner join measured
    on
        classes.stock = measured.stock and classes.year = measured.year
        and classes.stage = measured.stage and classes.length_mm = measured.length_mm
left join {{ ref('int_samples__errors') }} as errors
    on
        classes.stock = errors.stock and classes.year = errors.year
        and classes.stage = errors.stage and classes.length_mm = errors.length_mm
inner join {{ ref('int_samples__years') }} as years on {{ same_year('classes', 'years') }}
left join {{ ref('int_fishery__annual') }} as annual on {{ same_year('classes', 'annual') }}
order by classes.stock, classes.year, classes.stage, classes.length_mm
