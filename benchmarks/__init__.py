"""Pandalus against the tools that it replaces: `bin/benchmark`."""
