"""Measures how often a mistake that moves the advice is reported. docs/reference/mistakes.md gives the method."""
