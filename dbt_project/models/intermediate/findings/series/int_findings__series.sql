{{ findings_from([
    'series_accounts', 'series_jumps', 'series_ratios', 'series_weights', 'series_splices', 'series_gaps',
    'series_species',
]) }}
