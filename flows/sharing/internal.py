"""Writes every result, record and audit table to `internal/`, with nothing withheld."""

import polars as pl

from pandalus.common.folders import replacing_folder
from pandalus.common.locks import workspace_lock
from pandalus.flows.sharing.export import write_csv, write_parquet
from pandalus.flows.sharing.tables import shared_tables
from pandalus.older_formats import explaining_missing_tables
from pandalus.settings import Settings
from pandalus.workspace import Workspace


def export_confidential(workspace: Workspace, settings: Settings) -> list[str]:
    """Replace `internal/tables/`. Returns the tables' names."""
    workspace.make_internal()
    with (
        workspace_lock(workspace, "export"),
        explaining_missing_tables(),
        shared_tables(workspace, settings, confidential=True) as (db, tables),
        replacing_folder(workspace.internal / "tables") as new,
    ):
        for table in tables:
            write_csv(db, f"from {table.relation}", new / f"{table.name}.csv")
            write_parquet(db, table.relation, new / f"{table.name}.parquet")
        described = [(table.name, *column) for table in tables for column in table.columns]
        schema = dict.fromkeys(("table_name", "column_name", "type", "description"), pl.String)
        db.register("described", pl.DataFrame(described, schema, orient="row").to_arrow())
        write_csv(db, "from described", new / "dictionary.csv")
    return [table.name for table in tables]
