"""Describes the exported tables as a Frictionless Data Package (https://datapackage.org)."""

import re
from collections.abc import Sequence
from typing import Any

from pandalus.flows.dbt.declarations import marts
from pandalus.flows.sharing.tables import SharedTable
from pandalus.warehouse import Connection

_FIELD_TYPES = {
    "u?(tiny|small|big|huge)int|u?integer": "integer",
    "double|float|decimal.*": "number",
    "boolean": "boolean",
    "date": "date",
}
"""The types of Table Schema, by a pattern of DuckDB's types. Any other is a string."""
_MEDIA_TYPES = {"csv": "text/csv", "parquet": "application/vnd.apache.parquet"}


def _without_blanks(properties: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in properties.items() if value}


def _resource(db: Connection, table: SharedTable, file_format: str) -> dict[str, Any]:
    units = marts()[table.name].units if table.name in marts() else {}
    fields = [
        {
            "name": name,
            "type": next((each for pattern, each in _FIELD_TYPES.items() if re.fullmatch(pattern, kind)), "string"),
            "description": description,
            "unit": units.get(name),
        }
        for name, kind, description in table.columns
    ]
    primary_key = list(table.key) if table.key and not table.has_null_in_key(db) else None
    return _without_blanks(
        {
            # The standard allows no other character in a name, and a user's model may have any.
            "name": re.sub(r"[^a-z0-9._-]", lambda match: f"-{ord(match[0]):x}", table.name),
            "type": "table",
            "description": table.description,
            "path": f"{table.name}.{file_format}",
            "format": file_format,
            "mediatype": _MEDIA_TYPES[file_format],
            "encoding": "utf-8" if file_format == "csv" else None,
            # Left to guess, a reader may take the apostrophes of a note for quotation marks.
            "dialect": {"delimiter": ",", "quoteChar": '"'} if file_format == "csv" else None,
            "schema": _without_blanks({"fields": list(map(_without_blanks, fields)), "primaryKey": primary_key}),
        }
    )


def data_package(db: Connection, files: Sequence[tuple[SharedTable, str]], notes: Sequence[str]) -> dict[str, Any]:
    """The content of `datapackage.json`, for these tables, each in its format."""
    return {
        "name": "pandalus-exports",
        "title": "Public results of a stock assessment",
        "description": " ".join(notes),
        "resources": [_resource(db, table, file_format) for table, file_format in files],
    }
