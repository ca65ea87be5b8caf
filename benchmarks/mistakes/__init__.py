"""Measures how often a mistake that moves the advice is reported. docs/mistakes.md gives the method."""
