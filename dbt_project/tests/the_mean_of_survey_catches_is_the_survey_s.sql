with means as (
    select
        stock,
        year,
        avg(density_kg_km2) as density_kg_km2,
        count(density_kg_km2) as n_tows
    from {{ ref('survey_catches') }}
    where {{ is_target('species') }} and coverage = 'core'
    group by stock, year
)

select survey.* from {{ ref('survey_mean_catch') }} as survey
left join means on {{ same_year('survey', 'means') }}
where
    survey.coverage = 'core' and survey.sex = 'total' and survey.n_borrowed = 0 and survey.density_kg_km2 is not null
    and not coalesce(
        abs(survey.density_kg_km2 - means.density_kg_km2) <= 1e-9 * survey.density_kg_km2 + 1e-6
        and survey.n_stations = means.n_tows,
        false
    )
