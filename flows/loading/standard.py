"""Keeps a workspace's extra columns away from our models, in which one named `year` or `stock` could take the place
of ours. They read the view `standard.<source>`; `standard.<source>_extras` has the other columns, for `records`."""

from pandalus.schemas import SOURCES
from pandalus.schemas.declaration import Source
from pandalus.warehouse import Connection, identifier

VIEWS = [name + suffix for name in SOURCES for suffix in ("", "_extras")]


def standard_columns(source: Source) -> list[str]:
    """All those of a workspace's own source."""
    return SOURCES.get(source.name, source).column_names


def create_standard_views(db: Connection, source: Source) -> None:
    if source.name in SOURCES:
        ours = standard_columns(source)
        extras = [name for name in source.column_names if name not in ours]
        for view, names in {
            source.name: [*ours, "file", "line", "is_unusual"],
            f"{source.name}_extras": ["file", "line", *extras],
        }.items():
            # With no extra column, a join to that view need read no row.
            rows = "true" if view == source.name or extras else "false"
            db.execute(
                f"create or replace view standard.{view} as "
                f"select {', '.join(map(identifier, names))} from raw.{source.name} where {rows}"
            )
