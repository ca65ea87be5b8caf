with means as (
    select
        stock,
        year,
        coverage,
        sex,
        {{ ordered('avg', 'density_kg_km2') }} as density_kg_km2,
        {{ ordered('stddev_samp', 'density_kg_km2') }} / sqrt(count(*)) as density_se_kg_km2
    from {{ ref('int_survey__densities') }}
    group by stock, year, coverage, sex
)

select
    cells.stock,
    cells.year,
    cells.coverage,
    cells.sex,
    cells.n_stations,
    means.density_kg_km2,
    means.density_se_kg_km2,
    cells.n_borrowed,
    cells.unsexed_pct,
    {{ is_provisional('cells.year') }} as is_provisional,
    cells.reason,
    {% call merge_notes() %}
        cells.caveats,
        {{ findings('survey', 'finding.year is not null and ' ~ is_about('cells')) }},
        {{ findings('survey', 'coalesce(finding.stock = cells.stock, true) and ' ~ is_borrowed_by('cells')) }}
    {% endcall %} as caveats
from {{ ref('int_survey__cells') }} as cells
left join means on {{ same_cell('cells', 'means') }} and cells.reason is null
order by cells.stock, cells.year, cells.coverage, cells.sex
