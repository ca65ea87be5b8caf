with areas as (
    select
        years.stock,
        years.year,
        years.coverage,
        {{ ordered('sum', 'strata.area_km2') }} as study_area_km2
    from (select distinct stock, year, coverage from {{ ref('int_ecosystem__tows') }}) as years -- noqa: LT09
    inner join {{ ref('stg_survey__strata') }} as strata
        on
            years.stock = strata.stock and strata.coverage in ('core', years.coverage)
            and {{ is_in_force('strata', 'years.year') }}
    group by all
)

select
    areas.*,
    indices.* exclude (stock, year), -- noqa: RF02
    case when indices.gini is null then {{ note('no_tow_with_catch') }} end as reason,
    {% call merge_notes() %} -- noqa: LT02
        {{ findings('survey', is_about('areas')) }},
        {{ unsampled_area_note('indices.sampled_area_km2', 'areas.study_area_km2') }}
    {% endcall %} as caveats,
    {{ is_provisional('areas.year') }} as is_provisional
from areas
inner join {{ unpack(ref('int_ecosystem__distribution'), 'indices') }} as indices on {{ same_year('areas', 'indices') }}
order by areas.stock, areas.year
