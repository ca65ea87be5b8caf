with covered as (
    select * from {{ ref('int_survey__tow_densities') }}
    where coverage = 'core'
    union all
    select * replace ('extended' as coverage) from {{ ref('int_survey__tow_densities') }} as tows
    qualify bool_or(tows.coverage = 'extended') over (partition by year)
)

select
    covered.tow_id,
    covered.year,
    covered.is_borrowed,
    covered.coverage,
    covered.stock,
    covered.stratum,
    covered.pool,
    covered.x_km,
    covered.y_km,
    covered.depth_m,
    covered.unsexed_density_kg_km2,
    sexes.sex,
    case sexes.sex
        when 'male' then covered.male_density_kg_km2
        when 'female' then covered.female_density_kg_km2
        when 'total' then covered.total_density_kg_km2
        else covered.total_density_kg_km2 * coalesce(categories.share, 0)
    end as density_kg_km2
from covered
cross join {{ ref('int_survey__sexes') }} as sexes
left join {{ ref('int_survey__categories') }} as categories
    on covered.tow_id = categories.tow_id and sexes.sex = categories.category
