"""A dbt-duckdb plugin, named in profiles.yml, by which models put notes in words."""

from dbt.adapters.duckdb.plugins import BasePlugin
from duckdb import DuckDBPyConnection

from pandalus.notes.sql import add_note_functions


class Plugin(BasePlugin):
    def configure_connection(self, conn: DuckDBPyConnection) -> None:
        add_note_functions(conn)
