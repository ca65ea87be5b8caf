{{ production_mart(
    'checks',
    'check_name, index_name, value, limit_value, is_passed',
    'check_name, index_name'
) }}
