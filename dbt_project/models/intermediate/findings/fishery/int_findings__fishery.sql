{{ findings_from([
    'fishery_measures', 'fishery_places', 'fishery_records',
    'fishery_seasons', 'fishery_values',
]) }}
