"""Makes the views of the schema `standard`, which keep a workspace's extra columns away from our models.

An extra column named `year` or `stock` could take the place of ours. So models read `standard.<source>`, and only
`records` reads the other columns, from `standard.<source>_extras`.
"""

from pandalus.schemas import SOURCES
from pandalus.schemas.declaration import Source
from pandalus.warehouse import Connection, identifier

VIEWS = [name + suffix for name in SOURCES for suffix in ("", "_extras")]


def standard_columns(source: Source) -> list[str]:
    """The columns of a source without the workspace's extra ones. A source that the workspace adds keeps them all."""
    return SOURCES.get(source.name, source).column_names


def create_standard_views(db: Connection, source: Source) -> None:
    """Make the two views of one of our sources."""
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
