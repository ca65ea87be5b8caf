"""Frozen assessments, and the answers to why a number is what it is."""
