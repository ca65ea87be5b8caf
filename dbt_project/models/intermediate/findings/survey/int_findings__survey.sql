{{ findings_from([
    'survey_animals', 'survey_catches', 'survey_gaps', 'survey_measures',
    'survey_places', 'survey_species', 'survey_years',
]) }}
