with doubts as (
    select
        years.stock,
        years.year,
        {% call merge_notes() %}
            coalesce(biomass.caveats, cells.caveats),
            {{ findings('lengths', is_about('years')) }},
            case when years.measured_pct < settings.measured_mark_pct
                then {{ note('few_tows_measured', density_pct='years.measured_pct') }} end
        {% endcall %} as caveats
    from (
        select
            stock,
            year,
            100 * {{ ordered('sum', 'if(is_measured, density_kg_km2, 0)') }}
            / nullif({{ ordered('sum', 'density_kg_km2') }}, 0) as measured_pct
        from {{ ref('int_abundance__design_tows') }}
        group by stock, year
    ) as years
    cross join {{ source('settings', 'lengths') }} as settings
    left join {{ with_notes(ref('species_biomass')) }} as biomass
        on {{ same_year('years', 'biomass') }} and {{ is_target('biomass.species') }}
    left join {{ ref('int_survey__cells') }} as cells
        on {{ same_year('years', 'cells') }} and cells.coverage = 'core' and cells.sex = 'total'
)

select
    classes.stock,
    classes.year,
    classes.sex,
    classes.length_mm,
    classes.density_n_km2,
    classes.density_se_n_km2,
    survey.availability_factor * classes.area_km2 * classes.density_n_km2 / 1e6 as abundance_million,
    survey.availability_factor * classes.area_km2 * classes.density_se_n_km2 / 1e6 as se_million,
    classes.n_tows,
    classes.n_measured,
    {{ is_provisional('classes.year') }} as is_provisional,
    doubts.caveats
from {{ ref('int_abundance__stratified') }} as classes
inner join doubts on {{ same_year('classes', 'doubts') }}
cross join {{ source('settings', 'survey') }} as survey
order by classes.stock, classes.year, classes.sex, classes.length_mm
