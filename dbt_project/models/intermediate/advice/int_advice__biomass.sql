with biomass as (
    select * from {{ with_notes(ref('survey_biomass')) }}
    where coverage = 'core'
),

years as (
    select
        surveyed.stock,
        surveyed.year,
        rules.* exclude (stock, biomass_t, exploitation_rates, limit_category), -- noqa: RF02
        rules.biomass_t as points_t,
        rules.exploitation_rates as rates,
        coalesce(rules.limit_category, rules.category) as limit_category
    from (select distinct stock, year from biomass) as surveyed -- noqa: LT09
    inner join {{ source('settings', 'advice_biomass_rules') }} as rules on surveyed.stock = rules.stock
    -- The rule in force for the next year; before any was, the first.
    qualify row_number() over (
        partition by surveyed.stock, surveyed.year
        order by rules.from_year > surveyed.year + 1, abs(rules.from_year - surveyed.year - 1)
    ) = 1
)

select
    years.*,
    own.biomass_t,
    own.n_stations,
    coalesce(own.cv_pct, risk.default_abundance_cv_pct) as cv_pct,
    limited.biomass_t as limit_biomass_t,
    coalesce(limited.cv_pct, risk.default_abundance_cv_pct) as limit_cv_pct,
    case
        when own.cv_pct is null or limited.biomass_t is not null and limited.cv_pct is null
            then {{ note('assumed_cv', origin="'abundance'", cv_pct='risk.default_abundance_cv_pct') }}
    end as assumptions,
    case
        when own.biomass_t is null or limited.biomass_t is null then null
        when limited.biomass_t < years.limit_t then 'critical'
        when own.biomass_t < years.upper_t then 'cautious'
        else 'healthy'
    end as zone,
    case
        when own.biomass_t is null
            then {{ note('no_biomass_of', category='years.category') }} || coalesce(own.reason, [])
    end as reason,
    case
        when limited.biomass_t is null then {{ note('no_zone_without', category='years.limit_category') }}
    end as zone_reason,
    {% call merge_notes() %} -- noqa: LT02
        own.caveats,
        list_filter(
            {{ open_findings('limited.caveats') }}, lambda each_note: not coalesce(list_contains(own.caveats, each_note), false)
        )
    {% endcall %} as caveats
from years
cross join {{ source('settings', 'risk') }} as risk
left join biomass as own on {{ same_year('years', 'own') }} and years.category = own.sex
left join biomass as limited on {{ same_year('years', 'limited') }} and years.limit_category = limited.sex
