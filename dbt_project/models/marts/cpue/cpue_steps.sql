with fitted as (
    {{ unpack(ref('int_cpue__fits'), 'steps') }}
),

steps as (
    select
        annual.stock,
        annual.year,
        0 as step,
        'nominal' as factor,
        coalesce(traps.nominal_kg_trap, annual.cpue_kg_h) as cpue,
        annual.n_vessels
    from {{ ref('int_fishery__annual') }} as annual
    left join {{ ref('trap_cpue') }} as traps on {{ same_year('annual', 'traps') }}
    semi join fitted on {{ same_year('annual', 'fitted') }}
    union all
    select
        fitted.stock,
        fitted.year,
        fitted.step,
        fitted.factor,
        fitted.cpue,
        years.n_vessels
    from fitted
    inner join {{ ref('int_cpue__years') }} as years on {{ same_year('fitted', 'years') }}
),

levels as (
    select
        stock,
        step,
        exp({{ stable('avg', 'ln(cpue)') }}) as cpue
    from steps
    group by stock, step
),

indexed as (
    select
        steps.stock,
        steps.year,
        steps.step,
        steps.factor,
        if({{ is_trap_fishery() }}, null, steps.cpue) as cpue_kg_h,
        if({{ is_trap_fishery() }}, steps.cpue, null) as cpue_kg_trap,
        steps.n_vessels,
        steps.cpue / levels.cpue as relative_index
    from steps
    inner join levels on steps.stock = levels.stock and steps.step = levels.step
)

{{ yearly_mart('indexed', 'stock, step, year') }}
