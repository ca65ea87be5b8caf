"""From raw fishery files to a DuckDB warehouse and harvest advice."""

from importlib import import_module

__version__ = "0.2.0"


def __getattr__(name: str) -> object:
    """The API is imported when it is first used, so that the command line starts quickly."""
    if name in ("open", "schema", "validate"):
        return getattr(import_module("pandalus.api"), name)
    raise AttributeError(f"module 'pandalus' has no attribute {name!r}")
