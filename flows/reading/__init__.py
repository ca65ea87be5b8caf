"""Reading, in which each new or changed raw file is parsed, validated and kept in a cache."""
