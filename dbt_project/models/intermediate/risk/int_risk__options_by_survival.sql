with survivals as (
    select
        stock,
        year,
        count(*) as n_years,
        bool_or(is_cv_assumed) as is_cv_assumed,
        {{ distinct_notes('list(caveats)') }} as caveats
    from {{ ref('int_risk__survivals') }}
    where is_in_mean
    group by stock, year
)

select
    years.stock,
    years.year,
    risks.catch_t,
    risks.below_limit_pct,
    risks.below_upper_pct,
    risks.residual_t,
    risks.next_biomass_t,
    risks.survival,
    coalesce(survivals.n_years, 0) as n_survival_years,
    risks.forecast,
    risks.forecast_log_sd,
    case
        when survivals.n_years is null then {{ note('no_survival') }}
        when years.recruits_t is null then {{ note('no_recruit_forecast', year='years.year + 1') }}
    end as reason,
    survivals.caveats as findings,
    {% call merge_notes() %} -- noqa: LT02
        case
            when survivals.is_cv_assumed
                then {{ note('assumed_cv', origin="'abundance'", cv_pct='risk.default_abundance_cv_pct') }}
            else assumed.assumptions
        end,
        case
            when survivals.n_years < risk.survival_years and risks.forecast = 'survival'
                then {{ note('few_survival_years', n_years='survivals.n_years', n_expected='risk.survival_years') }}
        end,
        case
            when risks.forecast = 'last_value' then {{ note('forecast_is_last_value', n_years='risks.n_hindcasts') }}
            when not risks.is_scored then {{ note('forecast_not_scored', n_years='risks.n_hindcasts') }}
        end
    {% endcall %} as caveats
from {{ ref('int_risk__biomasses') }} as years
cross join {{ source('settings', 'risk') }} as risk
left join survivals on {{ same_year('years', 'survivals') }}
left join {{ ref('int_risk__assumptions') }} as assumed on {{ same_year('years', 'assumed') }}
left join {{ ref('int_risk__catch_risks') }} as risks on {{ same_year('years', 'risks') }}
