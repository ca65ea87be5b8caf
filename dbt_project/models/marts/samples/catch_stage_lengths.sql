{{ mean_lengths_by('stage', 'classes.stage') }}
