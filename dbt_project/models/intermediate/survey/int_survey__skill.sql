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
    * exclude (squared_error, plain_squared_error),
    sqrt(squared_error) as rmse_kg_km2,
    1 - squared_error / nullif(plain_squared_error, 0) as skill
from errors
