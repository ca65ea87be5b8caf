{% set rejected_rows %}
    (
        select {{ note('source_rows_rejected', sources='list(distinct lost.source order by lost.source)') }}
        from lost
        where coalesce(lost.stock, units.stock) = units.stock
    )
{% endset %}
{% set in_virgin_years %}
    finding.needs_review and coalesce(finding.stock = units.stock, true) and exists (
        select 1 from {{ source('settings', 'developing_stocks') }} as virgin
        where virgin.stock = units.stock and coalesce(finding.year between virgin.first_year and virgin.last_year, true)
    )
{% endset %}

{% set names = [
    'survey_strata', 'supplied_biomass_estimates', 'supplied_gear_effort', 'supplied_growth', 'supplied_mean_lengths',
    'cohort_surveys', 'cohort_catches', 'supplied_stratum_densities', 'ground_catches',
] %}

with natural_mortality as (
    select
        stock,
        {{ ordered('avg', '(m_low_per_yr + m_high_per_yr) / 2') }} as m_per_yr,
        {{ distinct_notes('list(caveats)') }} as caveats
    from {{ with_notes(ref('mortality')) }}
    group by stock
),

lost_rows as (
    {% for name in names %}
    select
        '{{ name }}' as rejected_in,
        *
    from {{ source('rejected', name) }}
    {% if not loop.last %}union all by name{% endif %}
    {% endfor %}
),

lost as (
    select
        lost_rows.rejected_in as source,
        coalesce(lost_rows.stock, strata.stock) as stock
    from lost_rows
    left join {{ source('raw', 'survey_strata') }} as strata
        on lost_rows.stratum = strata.stratum or lost_rows.ground = coalesce(strata.ground, strata.stratum)
),

delays as (
    select distinct
        stock,
        region,
        ts_minus_tc_yr
    from {{ ref('recruitment_ages') }}
)

select
    units.stock,
    units.region,
    coalesce(units.b0_t, biomass.mean_adjusted_biomass_t) as b0_t,
    coalesce(units.m_per_yr, natural_mortality.m_per_yr) as m_per_yr,
    units.f_per_yr,
    delays.ts_minus_tc_yr,
    biomass.mean_adjusted_biomass_t as derived_b0_t,
    natural_mortality.m_per_yr as derived_m_per_yr,
    {% call merge_notes() %}
        case when units.b0_t is null then biomass.caveats end,
        case when units.m_per_yr is null then natural_mortality.caveats end,
        {{ findings('survey', in_virgin_years) }},
        {{ findings('lengths', in_virgin_years) }},
        {{ findings('fishery', in_virgin_years) }},
        {{ findings('samples', in_virgin_years) }},
        {{ findings('series', in_virgin_years) }},
        {{ as_findings(note('stray_regions', regions='units.stray_regions'), 'survey_strata', 'units.stock') }},
        case when units.hides_whole_stock then {{ note('whole_stock_has_no_tac') }} end,
        {{ as_findings(rejected_rows, 'supplied_stratum_densities', 'units.stock') }}
    {% endcall %} as caveats
from {{ ref('int_developing__units') }} as units
left join {{ with_notes(ref('virgin_biomass')) }} as biomass
    on units.stock = biomass.stock and units.region is not distinct from biomass.region
left join natural_mortality on units.stock = natural_mortality.stock
left join delays on units.stock = delays.stock and units.region is not distinct from delays.region
