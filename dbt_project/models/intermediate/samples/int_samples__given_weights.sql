with weights as (
    select
        given.stock,
        given.year,
        given.stratum,
        given.sex,
        {{ reported_class(length_class('given.length_mm', 'settings')) }} as length_mm,
        given.weight_g,
        given.count
    from {{ ref('stg_samples__weights') }} as given
    cross join {{ source('settings', 'lengths') }} as settings
    where given.exclusion is null and given.count > 0
)

select
    stock,
    year,
    length_mm,
    if(grouping(stratum) = 1, '', stratum) as stratum,
    if(grouping(sex) = 1, '', sex) as sex,
    {{ ordered('sum', 'count * weight_g') }} / {{ ordered('sum', 'count') }} as weight_g
from weights
group by stock, year, length_mm, cube (stratum, sex)
