{{ findings_from([
    'survey_animals', 'survey_calibrations', 'survey_catches', 'survey_gaps', 'survey_measures', 'survey_orphans',
    'survey_places', 'survey_areas', 'survey_species', 'survey_values', 'survey_years',
]) }}
