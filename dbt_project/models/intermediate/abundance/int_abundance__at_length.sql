with classes as (
    select
        tows.stock,
        tows.year,
        tows.coverage,
        tows.sex,
        lengths.stage,
        lengths.length_mm,
        lengths.weight_g,
        {{ ordered('sum', 'lengths.density_n_km2') }} as density_n_km2
    from {{ ref('int_survey__densities') }} as tows
    inner join {{ ref('int_abundance__tow_lengths') }} as lengths
        on tows.tow_id = lengths.tow_id and tows.year = lengths.year and tows.sex = lengths.sex
    where lengths.density_n_km2 > 0
    group by all
)

select
    classes.stock,
    classes.year,
    classes.coverage,
    classes.sex,
    classes.stage,
    classes.length_mm,
    classes.weight_g,
    -- The class's share of the biomass, over its weight. Tonnes over grams give millions.
    biomass.biomass_t * classes.density_n_km2
    / {{ ordered('sum', 'classes.density_n_km2 * classes.weight_g') }} over cell as abundance_million
from classes
inner join {{ ref('int_survey__biomass') }} as biomass on {{ same_cell('classes', 'biomass') }}
where biomass.biomass_t is not null
window cell as (partition by classes.stock, classes.year, classes.coverage, classes.sex)
