{{ class_midpoints(ref('int_abundance__lengths')) }}
