select
    coalesce(supplied.sex, fitted.sex) as sex,
    coalesce(supplied.year, fitted.year) as year,
    if(supplied.year is null, fitted.period_start, supplied.period_start) as period_start,
    if(supplied.year is null, fitted.period_end, supplied.period_end) as period_end,
    coalesce(supplied.nugget, fitted.nugget) as nugget,
    coalesce(supplied.sill, fitted.sill) as sill,
    coalesce(supplied.range_km, fitted.range_km) as range_km,
    if(supplied.year is null, 'fitted', 'supplied') as origin,
    fitted.nugget as fitted_nugget,
    fitted.sill as fitted_sill,
    fitted.range_km as fitted_range_km,
    fitted.is_range_at_bound,
    (select how.model from {{ source('settings', 'variogram') }} as how) as model
from {{ own_series('variograms') }} as supplied
full join {{ ref('int_survey__fitted_variograms') }} as fitted
    on supplied.sex = fitted.sex and supplied.year = fitted.year
