with errors as (
    select
        stock,
        year,
        coverage,
        sex,
        count(*) as n_stations,
        {{ ordered('avg', 'predicted_kg_km2 - density_kg_km2') }} as mean_error_kg_km2,
        {{ ordered('avg', '(predicted_kg_km2 - density_kg_km2) ^ 2') }} as squared_error,
        -- The same error, had each tow been predicted by the mean of the stock's other tows.
        {{ ordered('var_samp', 'density_kg_km2') }} * count(*) / nullif(count(*) - 1, 0) as plain_squared_error
    from {{ ref('int_survey__left_out_tows') }}
    where predicted_kg_km2 is not null
    group by stock, year, coverage, sex
)

select
    errors.stock,
    errors.year,
    errors.coverage,
    errors.sex,
    errors.n_stations,
    errors.mean_error_kg_km2,
    sqrt(errors.squared_error) as rmse_kg_km2,
    1 - errors.squared_error / nullif(errors.plain_squared_error, 0) as skill,
    {{ is_provisional('errors.year') }} as is_provisional
from errors
inner join {{ ref('int_survey__cells') }} as cells on {{ same_cell('errors', 'cells') }}
where cells.reason is null
order by errors.stock, errors.year, errors.coverage, errors.sex
