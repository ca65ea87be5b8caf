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
        years.* replace (
            {% call merge_notes() %}
                years.caveats, {{ unsexed_caveat('stages.stage', 'caught.catch_million', 'in_year') }}
            {% endcall %} as caveats
        ),
        stages.stage,
        case when years.reason is null then coalesce(caught.catch_million, 0) end as catch_million,
        case
            when years.reason is null then if(caught.stage is null, 0, caught.summer_catch_million)
        end as summer_catch_million
    from {{ ref('int_samples__years') }} as years
    cross join (values ('male'), ('primiparous'), ('multiparous'), ('female'), ('unsexed')) as stages (stage)
    left join caught on {{ same_year('years', 'caught') }} and stages.stage = caught.stage
    window in_year as (partition by years.stock, years.year)
    -- Unstaged females and unsexed animals have a row only where there are some. A stage that was not seen is then no
    -- zero, as it may be among them.
    qualify
        caught.stage is not null
        or (stages.stage = 'male' and count(*) filter (where caught.stage = 'unsexed') over in_year = 0)
        or (
            stages.stage in ('primiparous', 'multiparous')
            and count(*) filter (where caught.stage in ('female', 'unsexed')) over in_year = 0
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
