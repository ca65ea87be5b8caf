with years as (
    select
        years.*,
        -- Where the limit is of the same biomass, its survival already holds the recruits.
        if(years.limit_category = years.category, 0, forecasts.biomass_t) as recruits_t,
        forecasts.sd_t as recruits_sd_t,
        10 ^ floor(log10(greatest(years.biomass_t, 20) / 20)) as step_t
    from {{ ref('int_advice__biomass_harvests') }} as years
    left join {{ source('settings', 'advice_recruit_forecasts') }} as forecasts
        on years.stock = forecasts.stock and years.harvest_year = forecasts.harvest_year
    where years.biomass_t is not null
)

select
    years.* exclude (step_t), -- noqa: RF02
    list_sort(list_distinct(flatten([
        [years.projected_harvest_t],
        risk.other_catches_t,
        -- Round catches, up to half as much again as the rule's highest rate takes.
        list_transform(
            range(floor(least(1.5 * list_max(years.rates), 1) * years.biomass_t / years.step_t)::bigint + 1),
            lambda n: n * years.step_t -- noqa: RF02
        )
    ]))) as catches_t
from years
cross join {{ source('settings', 'risk') }} as risk
