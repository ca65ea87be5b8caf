with sampled as (
    select
        stock,
        year,
        coverage,
        sex,
        sum(n_stations)::bigint as n_stations
    from {{ ref('int_survey__strata') }}
    group by all
)

select
    cells.stock,
    cells.year,
    cells.sex,
    stratified.biomass_t,
    100 * stratified.biomass_se_t / nullif(stratified.biomass_t, 0) as cv_pct,
    sampled.n_stations,
    stratified.biomass_t is not null and stratified.unsampled_pct > settings.unsampled_mark_pct as is_incomplete,
    case when stratified.biomass_t is null then coalesce(cells.reason, {{ note('no_usable_tow') }}) end as reason,
    {% call merge_notes() %}
        cells.caveats,
        {{ findings('survey', is_about('cells') ~ ' or finding.needs_review and ' ~ is_borrowed_by('cells')) }},
        case
            when cells.sex in (select members.category from {{ ref('int_survey__members') }} as members)
                or (select how.catch_from_lengths from {{ source('settings', 'animals') }} as how)
                then {{ findings('lengths', is_about('cells') ~ ' and finding.needs_review') }}
        end,
        case when is_incomplete then {{ note(
            'strata_unsampled', area_pct='stratified.unsampled_pct', strata='stratified.unsampled_strata'
        ) }} end
    {% endcall %} as caveats,
    -- That is only worth knowing, until advice or a model rests on the biomass.
    {% call merge_findings('survey_tows', 'cells') %}
        case when is_incomplete then {{ note(
            'biomass_lacks_strata', area_pct='stratified.unsampled_pct', strata='stratified.unsampled_strata'
        ) }} end
    {% endcall %} as findings_if_read
from {{ ref('int_survey__cells') }} as cells
cross join {{ source('settings', 'survey') }} as settings
inner join {{ ref('int_survey__stratified') }} as stratified on {{ same_cell('cells', 'stratified') }}
inner join sampled on {{ same_cell('cells', 'sampled') }}
-- A survey whose tows all lack a stratum has no stratified series.
where cells.coverage = 'core' and exists (
    select 1 from {{ ref('int_survey__stratified') }} as any_year
    where any_year.biomass_t is not null
)
