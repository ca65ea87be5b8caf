with biomass as (
    select * from {{ with_notes(ref('survey_biomass')) }}
    -- A stock that the survey never estimates is not in it.
    qualify count(biomass_t) over (partition by stock) > 0
),

surveys as (
    select distinct
        year,
        coverage,
        sex
    from biomass
),

sums as (
    select
        surveys.year,
        surveys.coverage,
        surveys.sex,
        count(*) as n_stocks,
        sum(biomass.n_stations)::bigint as n_stations,
        {{ ordered('sum', 'biomass.area_km2') }} as area_km2,
        {{ ordered('sum', 'biomass.biomass_t') }} as known_t,
        list(stocks.name order by stocks.position) filter (where biomass.biomass_t is null) as lacking,
        bool_or(biomass.origin = 'supplied') as has_supplied,
        {{ distinct_notes('list(' ~ caveats_of_stock('biomass', 'stocks.name') ~ ')') }} as caveats
    from surveys
    inner join {{ source('settings', 'stocks') }} as stocks
        on stocks.code in (select surveyed.stock from biomass as surveyed)
    left join biomass
        on
            stocks.code = biomass.stock and surveys.year = biomass.year and surveys.coverage = biomass.coverage
            and surveys.sex = biomass.sex
    group by all
),

totals as (
    select
        sums.*,
        case when sums.lacking is null then sums.known_t end as biomass_t,
        case
            when sums.lacking is null and not sums.has_supplied
                then sqrt(variances.variance_kg2_km4) * sums.area_km2 / 1000
        end as se_t,
        100 * se_t / nullif(biomass_t, 0) as cv_pct
    from sums
    left join {{ unpack(ref('int_survey__areas'), 'totals') }} as variances
        on sums.year = variances.year and sums.coverage = variances.coverage and sums.sex = variances.sex
)

select
    year,
    coverage,
    sex,
    n_stocks,
    n_stations,
    biomass_t,
    se_t,
    cv_pct,
    {{ survey_interval('biomass', 't') }},
    {{ note('stocks_lack_biomass', stocks='lacking') }} as reason,
    {% call merge_notes() %} -- noqa: LT02
        caveats,
        case
            when lacking is not null or cv_pct is not null then null
            when has_supplied then {{ note('total_of_supplied') }}
            when se_t is null then {{ note('tows_all_equal') }}
            else {{ note('no_cv_of_zero') }}
        end
    {% endcall %} as caveats,
    {{ is_provisional('year') }} as is_provisional
from totals
order by year, coverage, sex
