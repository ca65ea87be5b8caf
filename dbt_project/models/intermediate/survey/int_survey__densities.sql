with counted as (
    select
        tow_id,
        year,
        is_borrowed,
        coverage,
        stock,
        stratum,
        x_km,
        y_km,
        male_density_kg_km2,
        female_density_kg_km2,
        total_density_kg_km2,
        unsexed_density_kg_km2
    from {{ ref('int_survey__tow_densities') }}
),

covered as (
    select * from counted
    where coverage = 'core'
    union all
    select * replace ('extended' as coverage) from counted
    qualify bool_or(counted.coverage = 'extended') over (partition by year)
)

select
    covered.* exclude (male_density_kg_km2, female_density_kg_km2, total_density_kg_km2),
    sexes.sex,
    case sexes.sex
        when 'male' then covered.male_density_kg_km2
        when 'female' then covered.female_density_kg_km2
        else covered.total_density_kg_km2
    end as density_kg_km2
from covered
cross join (values ('male'), ('female'), ('total')) as sexes (sex)
