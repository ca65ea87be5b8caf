with own_tows as (
    select
        stock,
        year,
        coverage,
        sex,
        {{ ordered('avg', 'density_kg_km2') }} as density_kg_km2
    from {{ ref('int_survey__densities') }}
    group by stock, year, coverage, sex
),

judged as (
    select
        cells.* exclude (reason, caveats),
        kriged.area_km2,
        kriged.density_kg_km2,
        kriged.uncovered_pct,
        kriged.n_negative_nodes,
        -- The block variance knows only the stock's own tows, so what the borrowed ones changed is added as error.
        variances.variance_kg2_km4
        + coalesce((kriged.density_kg_km2 - kriged.own_density_kg_km2) ^ 2, 0) as variance_kg2_km4,
        variograms.origin as variogram_origin,
        stratified.biomass_t as stratified_biomass_t,
        stratified.biomass_se_t as stratified_se_t,
        stratified.sampled_area_km2 as stratified_area_km2,
        stratified.unsampled_pct,
        stratified.unsampled_strata,
        case
            when cells.reason is not null then cells.reason
            when cells.stock not in (select nodes.stock from {{ ref('int_survey__nodes') }} as nodes)
                then {{ note('no_grid_node') }}
            when variograms.origin is null then {{ note('no_variogram') }}
            when kriged.area_km2 is null then {{ note('no_grid_node') }}
            when kriged.density_kg_km2 is null then {{ note('no_node_in_range') }}
            when kriged.density_kg_km2 < 0 then {{ note('negative_mean') }}
        end as reason,
        {% call merge_findings('survey_tows', 'cells') %}
            cells.caveats,
            -- A stock may be kriged from the tows of every stock, with a variogram from those of several years.
            {{ findings('survey', is_about('cells') ~ """ or finding.needs_review and (
                coalesce(finding.year = cells.year, true)
                or variograms.origin = 'fitted' and finding.year between variograms.period_start and variograms.period_end
                or """ ~ is_borrowed_by('cells') ~ ')') }},
            case
                when cells.sex in (select members.category from {{ ref('int_survey__members') }} as members)
                    or (select how.catch_from_lengths from {{ source('settings', 'animals') }} as how)
                    then {{ findings('lengths', is_about('cells') ~ ' and finding.needs_review') }}
            end,
            {{ as_findings('lost.caveat', 'survey_grid', 'cells.stock') }},
            case
                when stratified.unsampled_pct > settings.unsampled_mark_pct
                    then {{ note(
                        'strata_unsampled', area_pct='stratified.unsampled_pct', strata='stratified.unsampled_strata'
                    ) }}
            end,
            case
                when kriged.area_km2 is not null and exists (
                    select 1 from {{ ref('int_survey__polygons') }} as outlines
                    where outlines.kind = 'stock'
                ) then {{ note('grid_fills_stock') }}
            end,
            case
                when kriged.uncovered_pct > 0 and kriged.density_kg_km2 is not null
                    then {{ note('area_out_of_range', area_pct='kriged.uncovered_pct') }}
            end,
            case
                when kriged.area_km2 is not null and variograms.origin = 'fitted' and variograms.is_range_at_bound
                    then {{ note('variogram_range_at_bound') }}
            end,
            case
                when kriging.drift <> 'none' and kriged.depthless_pct > 0
                    then {{ as_findings(
                        note('nodes_without_depth', nodes_pct='kriged.depthless_pct'), 'survey_grid', 'cells.stock'
                    ) }}
            end,
            case
                when cells.reason is not null or kriged.density_kg_km2 is null then null
                when cells.n_stations = 1 then {{ note('single_tow') }}
                when variances.variance_kg2_km4 is null then {{ note('tows_all_equal') }}
                when kriged.density_kg_km2 = 0 then {{ note('no_cv_of_zero') }}
            end,
            case
                when cells.reason is not null or kriged.density_kg_km2 is null then null
                when greatest(kriged.density_kg_km2, own_tows.density_kg_km2)
                    > settings.tows_mark_factor * least(kriged.density_kg_km2, own_tows.density_kg_km2)
                    then {{ note(
                        'kriged_far_from_tows', kriged_kg_km2='kriged.density_kg_km2', tows_kg_km2='own_tows.density_kg_km2'
                    ) }}
                when skill.skill < settings.skill_mark then {{ note('poor_skill', skill='skill.skill') }}
            end,
            case
                when
                    kriged.is_borrowing and not cells.is_unsexed
                    and bool_or(cells.is_unsexed) over (partition by cells.year, cells.coverage, cells.sex)
                    then {{ note('unsexed_neighbour') }}
            end
        {% endcall %} as caveats
    from {{ ref('int_survey__cells') }} as cells
    cross join {{ source('settings', 'survey') }} as settings
    cross join {{ source('settings', 'kriging') }} as kriging
    left join own_tows on {{ same_cell('cells', 'own_tows') }}
    left join {{ ref('int_survey__skill') }} as skill on {{ same_cell('cells', 'skill') }}
    left join {{ ref('int_survey__kriged') }} as kriged on {{ same_cell('cells', 'kriged') }}
    left join {{ ref('int_survey__stock_variances') }} as variances on {{ same_cell('cells', 'variances') }}
    left join {{ ref('int_survey__stratified') }} as stratified on {{ same_cell('cells', 'stratified') }}
    left join {{ ref('int_survey__variograms') }} as variograms
        on cells.sex = variograms.sex and cells.year = variograms.year
    left join {{ ref('int_survey__lost_geometry') }} as lost on cells.stock = lost.stock
)

select
    stock,
    year,
    coverage,
    sex,
    case when reason is null then density_kg_km2 end as density_kg_km2,
    case when reason is null then variance_kg2_km4 end as variance_kg2_km4,
    case when reason is null then 100 * sqrt(variance_kg2_km4) / nullif(density_kg_km2, 0) end as cv_pct,
    case when reason is null then density_kg_km2 * area_km2 / 1000 end as biomass_t,
    area_km2,
    n_stations,
    n_borrowed,
    variogram_origin,
    n_negative_nodes,
    uncovered_pct,
    unsexed_pct,
    unsampled_pct,
    unsampled_strata,
    stratified_biomass_t,
    stratified_se_t,
    stratified_area_km2,
    reason,
    caveats
from judged
