"""Reasons, caveats and messages about rows and estimates: their codes, and their English and French."""
