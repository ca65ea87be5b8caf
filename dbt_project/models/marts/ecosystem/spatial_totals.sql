with study as (
    select
        year,
        {{ ordered('sum', 'area_km2') }} as area_km2
    from {{ ref('int_survey__design') }}
    group by year
)

select
    indices.year,
    study.area_km2 as study_area_km2,
    indices.* exclude (stock, year), -- noqa: RF02
    case when indices.gini is null then {{ note('no_tow_with_catch') }} end as reason,
    {% call merge_notes() %} -- noqa: LT02
        {{ findings('survey', 'finding.needs_review and coalesce(finding.year = indices.year, true)') }},
        {{ unsampled_area_note('indices.sampled_area_km2', 'study.area_km2') }}
    {% endcall %} as caveats,
    {{ is_provisional('indices.year') }} as is_provisional
from {{ unpack(ref('int_ecosystem__distribution'), 'total_indices') }} as indices
left join study on indices.year = study.year
order by indices.year
