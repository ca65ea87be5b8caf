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
    union all
    -- A total that is not given is the sum of the sexes. They come from the same tows, so their errors add up.
    select
        male.stock,
        male.year,
        male.coverage,
        'total' as sex,
        male.biomass_t + female.biomass_t as biomass_t,
        (male.cv_pct * male.biomass_t + female.cv_pct * female.biomass_t)
        / nullif(male.biomass_t + female.biomass_t, 0) as cv_pct
    from given as male
    inner join given as female
        on {{ same_year('male', 'female') }} and male.coverage = female.coverage and female.sex = 'female'
    where
        male.sex = 'male' and not exists (
            select 1 from given as total
            where {{ same_year('total', 'male') }} and total.coverage = male.coverage and total.sex = 'total'
        )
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
