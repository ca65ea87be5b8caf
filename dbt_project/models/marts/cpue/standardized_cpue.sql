with computed as (
    select
        annual.stock,
        annual.year,
        predictions.cpue as cpue_std_kg_h,
        predictions.se as cpue_std_se_kg_h,
        predictions.low as cpue_std_low_kg_h,
        predictions.high as cpue_std_high_kg_h,
        annual.landing_t,
        coalesce(years.n_observations, 0) as n_observations,
        coalesce(years.n_vessels, 0) as n_vessels,
        case
            when predictions.cpue is not null then null
            when models.reason is not null then models.reason
            when years.year is null then {{ note('year_not_represented') }}
            else {{ note('year_confounded') }}
        end as reason,
        {% call merge_notes() %}
            annual.caveats, models.caveats, {{ findings_in_fit('annual') }},
            case when predictions.cpue is not null and predictions.se is null
                then {{ note('one_vessel_no_interval') }} end
        {% endcall %} as caveats
    from {{ ref('int_fishery__annual') }} as annual
    inner join {{ unpack(ref('int_cpue__fits'), 'models') }} as models on annual.stock = models.stock
    left join {{ unpack(ref('int_cpue__fits'), 'index') }} as predictions on {{ same_year('annual', 'predictions') }}
    left join {{ ref('int_cpue__years') }} as years on {{ same_year('annual', 'years') }}
    where not {{ is_trap_fishery() }}
),

supplied as (
    select
        supplied.stock,
        supplied.year,
        supplied.cpue_std_kg_h,
        supplied.cpue_std_se_kg_h,
        coalesce(landings.official_landing_t, supplied.landing_t, landings.landing_t) as landing_t
    from {{ own_series('supplied_cpue') }} as supplied
    left join {{ ref('int_fishery__landings') }} as landings on {{ same_year('supplied', 'landings') }}
),

merged as (
    {{ with_history('computed', 'supplied', 'stock, year', 'cpue_std_kg_h is not null', 'cpue') }}
)

select
    * replace ({{ with_findings_of('supplied_cpue', 'merged') }} as caveats),
    1000 * merged.landing_t / nullif(merged.cpue_std_kg_h, 0) as effort_std_h,
    {{ is_provisional('year') }} as is_provisional
from merged
order by merged.stock, merged.year
