{% set names = ['linf_mm', 'linf_ci95_mm', 'k_per_yr', 'k_ci95_per_yr', 't0_yr', 't0_ci95_yr'] %}

with modes as (
    select
        stock,
        min(separation) as separation,
        max(mean_length_mm) as last_mm
    from {{ ref('length_modes') }}
    group by stock
)

select
    stocks.stock,
    {% for name in names %}
    if(supplied.stock is null, fitted.{{ name }}, supplied.{{ name }}) as {{ name }},
    {% endfor %}
    case when supplied.stock is not null then 'supplied' when fitted.linf_mm is not null then 'computed' end as origin,
    case
        when supplied.stock is not null then null
        when fitted.stock is null then {{ note('needs_modes') }}
        else fitted.reason
    end as reason,
    case when origin = 'computed' then {% call merge_notes() %} -- noqa: RF02
        case when modes.separation < settings.min_mode_separation
            then {{ note('modes_overlap') }} end,
        case when fitted.linf_mm > settings.max_linf_factor * modes.last_mm
            then {{ note('asymptote_far') }} end,
        case when coalesce(fitted.k_ci95_per_yr >= fitted.k_per_yr, true) then {{ note('k_uncertain') }} end
    {% endcall %} end as caveats
from {{ source('settings', 'developing_stocks') }} as stocks
left join {{ own_series('supplied_growth') }} as supplied on stocks.stock = supplied.stock
left join {{ unpack(ref('int_developing__growth'), 'curves') }} as fitted on stocks.stock = fitted.stock
left join modes on stocks.stock = modes.stock
cross join {{ source('settings', 'developing') }} as settings
order by stocks.stock
