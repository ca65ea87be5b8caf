{{ production_mart(
    'peels',
    'last_year, year, b_bmsy',
    'last_year, year'
) }}
