with weights as (
    select
        stock,
        year,
        coverage,
        sex,
        {{ ordered('sum', 'density_n_km2 * weight_g') }} as density_g_km2
    from {{ ref('int_abundance__composition') }}
    group by stock, year, coverage, sex
),

shares as (
    select
        *,
        density_g_km2 / {{ ordered('sum', 'density_g_km2') }} over survey as share,
        max(if(sex = 'unsexed', density_g_km2, 0)) over survey / {{ ordered('sum', 'density_g_km2') }} over survey
            as unsexed_share
    from weights
    window survey as (partition by stock, year, coverage)
),

surfaces as (
    select
        stock,
        year,
        coverage,
        {% for sex in ['male', 'female', 'total'] %}
            max(biomass_t) filter (where sex = '{{ sex }}') as {{ sex }}_t,
        {% endfor %}
        coalesce(male_t, female_t) is not null as is_by_sex
    from {{ ref('int_survey__biomass') }}
    group by stock, year, coverage
)

select
    shares.stock,
    shares.year,
    shares.coverage,
    shares.sex,
    shares.density_g_km2,
    if(surfaces.is_by_sex and shares.sex <> 'unsexed', shares.sex, 'total') as surface,
    case
        when not surfaces.is_by_sex then surfaces.total_t * shares.share
        -- The biomass of each sex holds its part of the unsexed catch.
        when shares.sex = 'unsexed' then (surfaces.male_t + surfaces.female_t) * shares.share
        else if(shares.sex = 'male', surfaces.male_t, surfaces.female_t) * (1 - shares.unsexed_share)
    end as biomass_t
from shares
inner join surfaces on {{ same_year('shares', 'surfaces') }} and shares.coverage = surfaces.coverage
where biomass_t is not null -- noqa: RF02
