with sexes as (
    select bool_or(sex = 'male') as is_sexed from {{ ref('int_survey__sexes') }}
)

select
    tows.* exclude (pool) replace ( -- noqa: RF02
        {% for name in ['male_density_kg_km2', 'female_density_kg_km2'] %}
            case when sexes.is_sexed then tows.{{ name }} end as {{ name }}{{ ',' if not loop.last }}
        {% endfor %}
    ),
    {{ is_provisional('tows.year') }} as is_provisional
from {{ ref('int_survey__tow_densities') }} as tows
cross join sexes
order by tows.year, tows.tow_id
