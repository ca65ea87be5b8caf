"""One module a command, each with a `main` that takes the parsed arguments and may return an exit code."""
