with status as (
    select * from {{ ref('int_advice__status') }}
),

real_stocks as (
    -- An adopted rule was not derived from simulated series or landings.
    select distinct status.stock from status
    where not (select provenance.simulated from {{ source('settings', 'simulated') }} as provenance)
),

first_points as (
    select * from {{ source('settings', 'advice_reference_points') }}
    -- A later rule may have been set in another way.
    qualify from_year = min(from_year) over (partition by stock)
),

derived as (
    select
        adopted.stock,
        unnest(['lrp', 'usr']) as detail,
        unnest([adopted.lrp, adopted.usr]) as value,
        unnest([points.lrp, points.usr]) as expected
    from first_points as adopted
    inner join {{ ref('int_advice__derived_points') }} as points on adopted.stock = points.stock
    where adopted.stock in (select real_stocks.stock from real_stocks)
),

pinned as (
    select
        pinned.stock,
        pinned.index as series,
        nullif(pinned.sex, 'total') as sex,
        pinned.mean as value,
        exp({{ ordered('avg', 'ln(parts.value)') }}) as expected
    from {{ source('settings', 'indicator_pinned_means') }} as pinned
    inner join {{ source('settings', 'indicator_reference_periods') }} as periods on pinned.stock = periods.stock
    inner join {{ ref('int_advice__parts') }} as parts
        on
            pinned.stock = parts.stock and pinned.index = parts.index and pinned.sex = parts.sex
            and parts.year between periods.first_year and periods.last_year and parts.value > 0
    group by pinned.stock, pinned.index, pinned.sex, pinned.mean, periods.first_year, periods.last_year
    having 2 * count(*) > periods.last_year - periods.first_year
),

fished as (
    select
        status.stock,
        status.year + 1 as year,
        status.rule_harvest_t / coalesce(landings.tac_t, landings.landing_t) as ratio
    from status
    inner join {{ ref('stg_fishery__official_landings') }} as landings
        on status.stock = landings.stock and status.year + 1 = landings.year and landings.exclusion is null
    semi join real_stocks on status.stock = real_stocks.stock
    where status.rule_harvest_t > 0 and coalesce(landings.tac_t, landings.landing_t) > 0 and status.zone = 'healthy'
)

select
    'adopted_off_derived' as code,
    'settings' as source,
    *,
    100 as share_pct,
    value / expected as ratio
from derived
where
    expected > 0 and abs(ln(value / expected)) > ln({{ threshold('size_factor') }})
    -- The series is what is doubted, if a finding about it needs review.
    and stock not in (
        select parts.stock from {{ ref('int_advice__parts') }} as parts
        where parts.is_in_reference_mean and len({{ open_findings('parts.caveats') }}) > 0
    )
union all by name
select
    'adopted_off_derived' as code,
    'settings' as source,
    *,
    'pinned_means' as detail,
    100 as share_pct,
    value / expected as ratio,
    0.05 as log_se,
    ratio - 1 as change
from pinned
where abs(ln(value / expected)) > ln(1 + {{ threshold('supplied_pct') }} / 100)
union all by name
select
    'harvests_off_landings' as code,
    'settings' as source,
    stock,
    count(*) as n_rows,
    100 as share_pct,
    median(ratio) as ratio,
    'harvest' as series,
    1 / median(ratio) - 1 as change,
    'ratio' as evidence_kind,
    list({ 'x': year::double, 'y': {{ rounded('ratio') }} } order by year) as evidence
from fished
group by stock
having count(*) >= 5 and abs(ln(median(ratio))) > ln({{ threshold('spread_factor') }})
union all by name
select
    'rule_off_preset' as code,
    'settings' as source,
    stock,
    departure as detail,
    1 as n_rows,
    100 as share_pct
from {{ source('settings', 'preset_departures') }}
where
    stock in (select status.stock from status)
    -- A rule that contradicts itself has a finding already, and that one has an effect.
    and stock not in (select doubted.stock from {{ ref('int_findings__advice_rules') }} as doubted)
