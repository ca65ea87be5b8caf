"""Mistakes that no single row shows, planted in the raw files of a small simulated fishery."""
