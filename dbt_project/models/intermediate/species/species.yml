models:
  - name: int_species__target_names
    description: One row a name of the target species, to tell misspellings by.
