"""Utilities that know nothing of fisheries."""
