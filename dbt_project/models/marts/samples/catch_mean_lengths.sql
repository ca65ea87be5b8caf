{{ mean_lengths_by('sex', sex_of('classes.stage')) }}
