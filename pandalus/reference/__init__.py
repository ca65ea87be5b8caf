"""Writes the repository's generated files: `python -m pandalus.reference`, from its root."""
