"""Detects what has changed since the last run."""
