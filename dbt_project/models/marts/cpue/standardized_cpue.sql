with zeros as (
    select
        stock,
        year,
        100 * avg((catch_kg = 0 and exclusion is not distinct from 'small_catch')::int) as left_out_pct
    from {{ ref('int_cpue__observations') }}
    group by stock, year
),

computed as (
    select
        annual.stock,
        annual.year,
        {{ effort_unit() }} as effort_unit,
        predictions.cpue as cpue_std_kg_unit,
        predictions.se as cpue_std_se_kg_unit,
        predictions.low as cpue_std_low_kg_unit,
        predictions.high as cpue_std_high_kg_unit,
        annual.landing_t,
        coalesce(years.n_observations, 0) as n_observations,
        coalesce(years.n_vessels, 0) as n_vessels,
        case
            when predictions.cpue is not null then null
            when models.reason is not null then models.reason
            when years.year is null then {{ note('year_not_represented') }}
            when not years.has_catch then {{ note('year_without_catch') }}
            else {{ note('year_confounded') }}
        end as reason,
        {% call merge_notes() %}
            annual.caveats, models.caveats, {{ findings_in_fit('annual') }},
            case when predictions.cpue is not null and zeros.left_out_pct > fishery.doubt_mark_pct
                then {{ note('zeros_left_out', share_pct='zeros.left_out_pct') }} end,
            case when predictions.cpue is not null and predictions.se is null
                then {{ note('one_vessel_no_interval') }} end
        {% endcall %} as caveats
    from {{ ref('int_fishery__annual') }} as annual
    inner join {{ unpack(ref('int_cpue__fits'), 'models') }} as models on annual.stock = models.stock
    left join {{ unpack(ref('int_cpue__fits'), 'index') }} as predictions on {{ same_year('annual', 'predictions') }}
    left join {{ ref('int_cpue__years') }} as years on {{ same_year('annual', 'years') }}
    left join zeros on {{ same_year('annual', 'zeros') }}
    cross join {{ source('settings', 'fishery') }} as fishery
    where not {{ is_trap_fishery() }}
),

supplied as (
    select
        supplied.stock,
        supplied.year,
        'h' as effort_unit,
        supplied.cpue_std_kg_h as cpue_std_kg_unit,
        supplied.cpue_std_se_kg_h as cpue_std_se_kg_unit,
        coalesce(landings.official_landing_t, supplied.landing_t, landings.landing_t) as landing_t
    from {{ own_series('supplied_cpue') }} as supplied
    left join {{ ref('int_fishery__landings') }} as landings on {{ same_year('supplied', 'landings') }}
    where {{ can_join_supplied_hours() }}
),

merged as (
    {{ with_history('computed', 'supplied', 'stock, year', 'cpue_std_kg_unit is not null', 'cpue') }}
),

noted as (
    select * replace ({{ with_findings_of('supplied_cpue', 'merged') }} as caveats) from merged -- noqa: RF03
)

select
    stock,
    year,
    if(effort_unit = 'h', cpue_std_kg_unit, null) as cpue_std_kg_h,
    if(effort_unit = 'h', cpue_std_se_kg_unit, null) as cpue_std_se_kg_h,
    if(effort_unit = 'h', cpue_std_low_kg_unit, null) as cpue_std_low_kg_h,
    if(effort_unit = 'h', cpue_std_high_kg_unit, null) as cpue_std_high_kg_h,
    landing_t,
    n_observations,
    n_vessels,
    reason,
    caveats,
    origin,
    1000 * landing_t / nullif(cpue_std_kg_h, 0) as effort_std_h,
    {{ is_provisional('year') }} as is_provisional,
    effort_unit,
    cpue_std_kg_unit,
    cpue_std_se_kg_unit,
    cpue_std_low_kg_unit,
    cpue_std_high_kg_unit,
    1000 * landing_t / nullif(cpue_std_kg_unit, 0) as effort_std_units
from noted
order by stock, year
