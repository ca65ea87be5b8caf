with sums as (
    select
        stocks.stock,
        nodes.subarea,
        stocks.year,
        stocks.sex,
        stocks.n_stations,
        stocks.reason,
        stocks.caveats,
        {{ ordered('sum', 'nodes.area_km2') }} as area_km2,
        -- A node with no tow in range takes the stock's mean, as it does in the stock's biomass.
        case
            when stocks.reason is null
                then {{ ordered('sum', 'nodes.area_km2 * coalesce(kriged.density_kg_km2, stocks.density_kg_km2)') }}
        end / 1000 as biomass_t,
        {{ own_tows_density('kriged', 'nodes') }} as own_density_kg_km2,
        any_value(stocks.biomass_t) as stock_t
    from {{ ref('int_survey__biomass') }} as stocks
    inner join {{ unpack(ref('int_survey__areas'), 'nodes') }} as nodes on stocks.stock = nodes.stock
    left join {{ ref('int_survey__kriged_nodes') }} as kriged
        on
            nodes.node_id = kriged.node_id and stocks.year = kriged.year and stocks.sex = kriged.sex
            and kriged.coverage = 'core'
    where stocks.coverage = 'core'
    group by stocks.stock, nodes.subarea, stocks.year, stocks.sex, stocks.n_stations, stocks.reason, stocks.caveats
),

errors as (
    select
        sums.*,
        coalesce(1000 * sums.biomass_t / sums.area_km2 - sums.own_density_kg_km2, 0) as borrowed_kg_km2,
        case
            when sums.reason is null then sqrt(variances.variance_kg2_km4 + borrowed_kg_km2 ^ 2) * sums.area_km2 / 1000
        end as se_t,
        case when sums.biomass_t > 0 then 100 * se_t / sums.biomass_t end as cv_pct
    from sums
    left join {{ unpack(ref('int_survey__areas'), 'subareas') }} as variances
        on {{ same_year('sums', 'variances') }} and sums.subarea = variances.subarea and sums.sex = variances.sex
)

select
    stock,
    subarea,
    year,
    sex,
    area_km2,
    biomass_t,
    se_t,
    cv_pct,
    {{ survey_interval('biomass', 't') }},
    100 * biomass_t / nullif(stock_t, 0) as share_pct,
    reason,
    {% call merge_notes() %} -- noqa: LT02
        caveats, case when biomass_t <= 0 and stock_t > 0 then {{ note('no_cv_of_zero') }} end
    {% endcall %} as caveats,
    {{ is_provisional('year') }} as is_provisional
from errors
order by stock, subarea, year, sex
