"""Tells what has changed since the last run."""
