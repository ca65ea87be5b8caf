"""Step 1: each new or changed raw file is parsed and validated, and kept in a cache."""
