select
    harvests.stock,
    harvests.indicator_year,
    harvests.harvest_year,
    harvests.main_indicator,
    harvests.zone,
    status.n_indices,
    harvests.projected_harvest_t,
    harvests.harvest_multiplier,
    multipliers.origin as multiplier_origin,
    1 - harvests.harvest_multiplier as reduction_fraction,
    harvests.conditioned_harvest_t,
    harvests.previous_tac_t,
    harvests.tac_t,
    harvests.conditioned_tac_t,
    harvests.tac_basis,
    landings.tac_t as official_tac_t,
    harvests.is_decision_year,
    harvests.is_retrospective,
    status.is_provisional,
    provenance.simulated as is_simulated,
    settings.rule_name,
    harvests.tac_reason as reason,
    {% call merge_notes() %}
        status.caveats,
        multipliers.caveats,
        case when harvests.reason is null then status.reason end,
        case
            when harvests.zone = 'critical' and rules.exploitation_rate > 0
                then {{ note('catch_under_limit', category='coalesce(rules.limit_sex, rules.sex)') }}
        end,
        case
            when
                harvests.tac_basis in ('repeated', 'capped')
                and harvests.tac_t > (1 + settings.tac_over_harvest_mark_pct / 100) * harvests.projected_harvest_t
                then {{ note('tac_over_harvest', tac_t='harvests.tac_t', harvest_t='harvests.projected_harvest_t') }}
        end,
        -- Earlier years are plainly a look back, but the latest could be taken for advice in force.
        case
            when
                harvests.is_retrospective and len(tac.decision_years) = 0
                and harvests.harvest_year = max(harvests.harvest_year) over (partition by harvests.stock)
                then {{ note('rule_not_yet_adopted', year='rules.from_year') }}
        end,
        case
            when harvests.last_official_year < harvests.indicator_year
                then {{ note('tac_assumed', year='harvests.last_official_year') }}
        end
    {% endcall %} as caveats,
    coalesce(len({{ open_findings('list_concat(status.caveats, multipliers.caveats)') }}) > 0, false) as needs_review,
    harvests.tac_t as rule_tac_t,
    status.advice_index,
    rules.exploitation_rate,
    status.advice_series,
    status.advice_scale
from {{ ref('int_advice__harvests') }} as harvests
cross join {{ source('settings', 'advice') }} as settings
cross join {{ source('settings', 'tac') }} as tac
cross join {{ source('settings', 'simulated') }} as provenance
inner join {{ with_notes(ref('stock_status')) }} as status
    on harvests.stock = status.stock and harvests.indicator_year = status.year
inner join {{ ref('int_advice__status') }} as rules on {{ same_year('status', 'rules') }}
left join {{ ref('landings') }} as landings on harvests.stock = landings.stock and harvests.harvest_year = landings.year
left join {{ ref('int_advice__multipliers') }} as multipliers
    on harvests.stock = multipliers.stock and harvests.harvest_year = multipliers.harvest_year
order by harvests.stock, harvests.harvest_year
