with factors as (
    select
        group_id,
        {{ ordered('sum', 'landing_t * million_per_t') }} as million,
        {{ ordered('sum', 'summer_landing_t * million_per_t') }} as summer_million
    from {{ ref('int_samples__donors') }}
    group by group_id
),

raised as (
    select
        classes.*,
        classes.n_in_sample * factors.million as million,
        classes.n_in_sample * factors.summer_million as summer_million
    from {{ ref('int_samples__classes') }} as classes
    inner join {{ ref('int_samples__placed') }} as samples on classes.sample_id = samples.sample_id
    inner join factors on samples.group_id = factors.group_id
    inner join {{ ref('int_samples__years') }} as years on {{ same_year('classes', 'years') }}
    where years.reason is null
)

select
    stock,
    year,
    stage,
    length_mm,
    reported_mm,
    {{ ordered_sum('million') }} as catch_million,
    {{ ordered_sum('summer_million') }} as summer_catch_million,
    {{ mean_weight_g('million') }} as weight_g
from raised
group by stock, year, stage, length_mm, reported_mm
