{{ class_midpoints(ref('int_samples__lengths')) }}
