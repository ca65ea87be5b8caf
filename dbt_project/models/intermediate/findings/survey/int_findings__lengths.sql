{{ findings_from(['survey_lengths']) }}
