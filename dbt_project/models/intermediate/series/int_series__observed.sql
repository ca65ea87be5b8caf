{% set survey_biomass = '(from ' ~ with_notes(ref('survey_biomass')) ~ " where coverage = 'core')" %}

with given as (
    {{ series_from('survey_biomass', survey_biomass, 'biomass_t') }}
    {{ series_from('stratified_biomass', ref('int_series__stratified'), 'biomass_t') }}
    {{ series_from('cpue', with_notes(ref('standardized_cpue')), 'cpue_std_kg_unit', se='cpue_std_se_kg_unit') }}
    {{ series_from('nominal_cpue', with_notes(ref('annual_catch_effort')), 'cpue_kg_unit') }}
    {{ series_from('trap_cpue', with_notes(ref('trap_cpue')), 'standardized_index', se='standardized_se') }}
    select
        indices.*,
        case when indices.origin = 'computed' and indices.series = 'abundance' then cells.n_stations end as n_stations
    from {{ ref('int_series__checked_indices') }} as indices
    left join {{ ref('int_survey__cells') }} as cells
        on {{ same_year('indices', 'cells') }} and indices.sex = cells.sex and cells.coverage = 'core'
    union all by name
    select
        * exclude (file, line),
        'supplied' as origin,
        {{ findings('series', is_about('supplied') ~ " and finding.source = 'supplied_series'") }} as caveats
    from {{ own_series('supplied_series') }} as supplied
    union all by name
    select * from {{ ref('int_series__of_models') }}
),

by_sex as (
    select
        stock,
        year,
        series,
        coalesce(sex, 'total') as sex,
        value,
        cv_pct,
        n_stations,
        case when value is not null then coalesce(origin, 'computed') end as origin,
        splice_ratio,
        reason,
        caveats,
        findings_if_read
    from given
),

totals as (
    {{ totals_of_sexes('by_sex', 'stock, year, series', 'value') }}
),

every_sex as (
    select * from by_sex
    where
        sex <> 'total' or (stock, year, series) not in (
            select (totals.stock, totals.year, totals.series) from totals
        )
    union all by name
    select
        totals.*,
        max(sexes.n_stations) as n_stations,
        min(sexes.origin) as origin,
        {{ distinct_notes('list(sexes.caveats)') }} as caveats
    from totals
    inner join by_sex as sexes
        on {{ same_year('totals', 'sexes') }} and totals.series = sexes.series and sexes.sex in ('male', 'female')
    group by all
)

select
    *,
    count(distinct origin) over (partition by stock, series, sex) > 1 as is_spliced
from every_sex
