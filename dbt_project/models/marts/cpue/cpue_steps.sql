with fitted as (
    {{ unpack(ref('int_cpue__fits'), 'steps') }}
),

steps as (
    select
        annual.stock,
        annual.year,
        0 as step,
        'nominal' as factor,
        annual.cpue_kg_h,
        annual.n_vessels
    from {{ ref('int_fishery__annual') }} as annual
    semi join fitted on {{ same_year('annual', 'fitted') }}
    union all
    select
        fitted.stock,
        fitted.year,
        fitted.step,
        fitted.factor,
        fitted.cpue as cpue_kg_h,
        years.n_vessels
    from fitted
    inner join {{ ref('int_cpue__years') }} as years on {{ same_year('fitted', 'years') }}
),

levels as (
    select
        stock,
        step,
        exp({{ stable('avg', 'ln(cpue_kg_h)') }}) as cpue_kg_h
    from steps
    group by stock, step
),

indexed as (
    select
        steps.*,
        steps.cpue_kg_h / levels.cpue_kg_h as relative_index
    from steps
    inner join levels on steps.stock = levels.stock and steps.step = levels.step
)

{{ yearly_mart('indexed', 'stock, step, year') }}
