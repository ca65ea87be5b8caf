with given as (
    select
        stock,
        year,
        coverage,
        sex,
        biomass_t,
        cv_pct
    from {{ own_series('supplied_biomass') }} as series
    where biomass_t is not null
),

supplied as (
    select * from given
    union all by name
    {{ totals_of_sexes('given', 'stock, year, coverage', 'biomass_t') }}
),

chosen as (
    {{ with_history(
        ref('int_survey__biomass'), 'supplied', 'stock, year, coverage, sex', 'biomass_t is not null', 'survey_biomass'
    ) }}
),

merged as (
    select
        chosen.* replace (
            computed.stratified_biomass_t as stratified_biomass_t,
            computed.stratified_se_t as stratified_se_t,
            computed.stratified_area_km2 as stratified_area_km2
        ),
        computed.biomass_t as computed_biomass_t
    from chosen
    left join {{ ref('int_survey__biomass') }} as computed on {{ same_cell('chosen', 'computed') }}
)

select
    * exclude (computed_biomass_t) replace ({% call merge_notes() %} -- noqa: LT02, RF03
        {{ with_findings_of('supplied_biomass', 'merged') }},
        case when origin = 'supplied' and cv_pct is null then {{ note('cv_not_supplied') }} end
    {% endcall %} as caveats),
    {{ survey_interval('biomass', 't') }},
    {{ is_provisional('year') }} as is_provisional,
    merged.computed_biomass_t
from merged
order by merged.stock, merged.year, merged.coverage, merged.sex
