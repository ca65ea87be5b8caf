{{ production_mart(
    'indices',
    'index_name, year, observed, fitted, fitted_low, fitted_high, residual, hindcast',
    'index_name, year'
) }}
