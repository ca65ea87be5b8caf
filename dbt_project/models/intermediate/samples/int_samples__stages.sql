with caught as (
    select
        stock,
        year,
        stage,
        {{ ordered('sum', 'catch_million') }} as catch_million,
        {{ ordered('sum', 'summer_catch_million') }} as summer_catch_million
    from {{ ref('int_samples__at_length') }}
    group by stock, year, stage
),

stages as (
    select
        years.*,
        stages.stage,
        case when years.reason is null then coalesce(caught.catch_million, 0) end as catch_million,
        case when years.reason is null then coalesce(caught.summer_catch_million, 0) end as summer_catch_million
    from {{ ref('int_samples__years') }} as years
    cross join (values ('male'), ('primiparous'), ('multiparous'), ('female')) as stages (stage)
    left join caught on {{ same_year('years', 'caught') }} and stages.stage = caught.stage
    -- Unstaged females have a row only where there are some, and then a stage that was not seen is no zero.
    qualify
        caught.stage is not null or stages.stage = 'male' or (
            stages.stage <> 'female'
            and count(*) filter (where caught.stage = 'female') over (partition by years.stock, years.year) = 0
        )
)

select
    *,
    1e6 * summer_catch_million / nullif(summer_effort_h, 0) as npue_n_h,
    coalesce(reason, case when coalesce(summer_effort_h, 0) = 0 then {{ note('no_summer_effort') }} end) as npue_reason,
    {% call merge_notes() %}
        caveats,
        case when reason is null and not has_summer_sample then {{ note('no_summer_sample') }} end
    {% endcall %} as npue_caveats
from stages
