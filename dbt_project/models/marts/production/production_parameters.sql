{{ production_mart(
    'parameters',
    'parameter, index_name, median, low, high, prior_median, prior_low, prior_high, variance_left_pct, is_from_prior',
    'parameter'
) }}
