"""A module for each command, whose `main` takes the parsed arguments and may return an exit code."""
