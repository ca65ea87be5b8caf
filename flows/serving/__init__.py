"""Scheduled runs, and their alerts."""
