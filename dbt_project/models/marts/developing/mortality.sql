with survival as (
    select
        cohorts.stock,
        cohorts.region,
        'female_survival' as method,
        min(cohorts.z_per_yr) as z_low_per_yr,
        max(cohorts.z_per_yr) as z_high_per_yr,
        {{ ordered('avg', 'cohorts.f_per_yr') }} as f_per_yr,
        min(cohorts.m_per_yr) as m_low_per_yr,
        max(cohorts.m_per_yr) as m_high_per_yr,
        case when count(cohorts.m_per_yr) = 0 then arg_max(cohorts.reason, cohorts.year) end as reason
    from {{ with_notes(ref('cohort_survival')) }} as cohorts
    {{ while_virgin('cohorts') }}
    group by cohorts.stock, cohorts.region
),

fishing as (
    select
        stocks.stock,
        coalesce(stocks.current_f_per_yr, {{ ordered('avg', 'survival.f_per_yr') }}) as f_per_yr
    from {{ source('settings', 'developing_stocks') }} as stocks
    left join survival on stocks.stock = survival.stock and survival.reason is null
    group by stocks.stock, stocks.current_f_per_yr
),

lengths as (
    select
        ages.stock,
        'beverton_holt' as method,
        min(ages.z_per_yr) as z_low_per_yr,
        max(ages.z_per_yr) as z_high_per_yr,
        fishing.f_per_yr,
        case
            when count(ages.z_per_yr) = 0 then min(ages.reason)
            when fishing.f_per_yr is null then {{ note('no_current_f') }}
            when fishing.f_per_yr >= min(ages.z_per_yr) then {{ note('f_not_under_z') }}
        end as reason,
        min(ages.caveats) as caveats
    from {{ with_notes(ref('mean_length_ages')) }} as ages
    inner join fishing on ages.stock = fishing.stock
    group by ages.stock, fishing.f_per_yr
),

methods as (
    select * from survival
    union all by name
    select
        *,
        z_low_per_yr - f_per_yr as m_low_per_yr,
        z_high_per_yr - f_per_yr as m_high_per_yr
    from lengths
),

judged as (
    select
        methods.* replace (coalesce(
            methods.reason,
            if(methods.m_high_per_yr > settings.max_m_per_yr, {{ note('m_too_high') }}, null)
        ) as reason)
    from methods
    cross join {{ source('settings', 'developing') }} as settings
)

select
    * replace (
        if(reason is null, m_low_per_yr, null) as m_low_per_yr, if(reason is null, m_high_per_yr, null) as m_high_per_yr
    )
from judged
order by stock, method, region
