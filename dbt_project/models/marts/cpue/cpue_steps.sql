with fitted as (
    select * from {{ unpack(ref('int_cpue__fits'), 'steps') }}
),

steps as (
    select
        annual.stock,
        annual.year,
        0 as step,
        'nominal' as factor,
        coalesce(traps.nominal_kg_trap, annual.cpue_kg_unit) as cpue,
        null as influence,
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
        fitted.influence,
        years.n_vessels
    from fitted
    inner join {{ ref('int_cpue__years') }} as years on {{ same_year('fitted', 'years') }}
)

select
    stock,
    year,
    step,
    factor,
    {{ if_in_hours('cpue') }} as cpue_kg_h,
    if({{ is_trap_fishery() }}, cpue, null) as cpue_kg_trap,
    n_vessels,
    cpue / exp({{ ordered('avg', 'ln(nullif(cpue, 0))') }} over (partition by stock, step)) as relative_index,
    {{ is_provisional('year') }} as is_provisional,
    {{ effort_unit() }} as effort_unit,
    if({{ is_trap_fishery() }}, null, cpue) as cpue_kg_unit,
    influence
from steps
order by stock, step, year
