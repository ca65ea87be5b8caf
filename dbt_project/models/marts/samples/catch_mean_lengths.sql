{{ mean_lengths_by('sex', "if(classes.stage = 'male', 'male', 'female')") }}
