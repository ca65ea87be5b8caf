select
    stocks.code as stock,
    covariates.year + coalesce(lags.years, 0) as year,
    covariates.covariate,
    covariates.value
from {{ source('raw', 'covariates') }} as covariates
inner join {{ source('settings', 'stocks') }} as stocks on coalesce(covariates.stock = stocks.code, true)
left join {{ source('settings', 'recruitment_lags') }} as lags on covariates.covariate = lags.covariate
-- A stock's own series takes the place of the common one.
qualify (covariates.stock is null) = bool_and(covariates.stock is null) over (
    partition by stocks.code, covariates.covariate
)
