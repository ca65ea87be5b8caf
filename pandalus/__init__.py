"""From raw fishery files to a DuckDB warehouse and harvest advice."""

__version__ = "0.1.0"
