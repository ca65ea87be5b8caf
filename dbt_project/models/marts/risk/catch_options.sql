with modelled as (
    select * from {{ unpack(ref('int_production__outlook'), 'catch_risks') }}
),

forecasts as (
    select * from {{ ref('int_risk__options_by_survival') }}
    union all by name
    select
        usual.stock,
        usual.year,
        usual.catch_t,
        usual.below_limit_pct,
        usual.below_upper_pct,
        usual.next_biomass_t,
        'production_model' as forecast,
        {{ note('forecast_by_model', recent_pct='recent.below_limit_pct') }} as caveats
    from modelled as usual
    inner join modelled as recent
        on usual.stock = recent.stock and usual.catch_t = recent.catch_t and recent.productivity = 'recent'
    where usual.productivity = 'usual'
),

options as (
    select
        status.stock,
        status.year + 1 as harvest_year,
        coalesce(forecasts.catch_t, status.rule_harvest_t) as catch_t,
        coalesce(forecasts.catch_t = status.rule_harvest_t, true) as is_rule_option,
        coalesce(forecasts.catch_t, status.rule_harvest_t)
        / nullif(status.main_indicator * status.tonnes_per_unit, 0) as exploitation_rate,
        forecasts.below_limit_pct,
        forecasts.below_upper_pct,
        forecasts.residual_t,
        forecasts.next_biomass_t,
        forecasts.survival,
        forecasts.n_survival_years,
        forecasts.reason,
        {% call merge_notes() %} -- noqa: LT02
            {{ distinct_notes('[findings.caveats, forecasts.findings]') }}, forecasts.caveats
        {% endcall %} as caveats,
        {{ is_provisional('status.year') }} as is_provisional,
        forecasts.forecast,
        forecasts.forecast_log_sd
    from forecasts
    inner join {{ ref('int_advice__status') }} as status on {{ same_year('forecasts', 'status') }}
    inner join {{ ref('int_advice__findings') }} as findings on {{ same_year('forecasts', 'findings') }}
)

select
    *,
    coalesce(len({{ open_findings('caveats') }}) > 0, false) as needs_review
from options
order by stock, harvest_year, catch_t
