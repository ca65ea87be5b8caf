{{ misspelling_warnings('commercial_samples', 'sample_id, species') }}
