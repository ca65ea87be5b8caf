{% set parts = {
    'trawling': 'is_closed and exclusion is null',
    'open': 'not is_closed and exclusion is null',
    'unlogged': 'is_closed and exclusion is not null',
} %}

with closures as (
    select
        name as closure,
        if(count(closed_from) = count(*), min(closed_from), null) as closed_from
    from {{ source('raw', 'areas') }}
    where kind = 'closure'
    group by name
),

inside as (
    select
        {% for name, condition in parts.items() %}
        {{ hours(condition) }} as {{ name }}_h,
        nullif(count(distinct vessel_id) filter (where {{ condition }}), 0) as n_{{ name }},
        {% endfor %}
        closure,
        year(date) as year
    from {{ ref('int_vms__in_closures') }}
    group by closure, year(date)
)

select
    closures.closure,
    years.year,
    closures.closed_from,
    if(years.reason is null, coalesce(inside.trawling_h, 0), null) as trawling_h,
    if(years.reason is null, coalesce(inside.open_h, 0), null) as open_h,
    coalesce(inside.unlogged_h, 0) as unlogged_h,
    coalesce(least(inside.n_trawling, inside.n_open, inside.n_unlogged), 0) as n_vessels,
    years.reason,
    {% call merge_notes() %}
        years.caveats,
        case when closures.closed_from is null then {{ note('always_closed') }} end
    {% endcall %} as caveats,
    {{ is_provisional('years.year') }} as is_provisional
from closures
cross join {{ ref('int_vms__years') }} as years
left join inside on closures.closure = inside.closure and years.year = inside.year
order by closures.closure, years.year
