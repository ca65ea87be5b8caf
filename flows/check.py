"""Validates one file as a run would, and writes nothing to the workspace."""

import tempfile
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Any

from pandalus.flows.draft import create_audit_tables
from pandalus.flows.load import load_source
from pandalus.flows.read import Reader
from pandalus.schemas.declaration import Source
from pandalus.settings import Settings
from pandalus.warehouse import connect, records


@dataclass(frozen=True)
class Checked:
    """The rows that this file alone would give in the audit tables."""

    ledger: dict[str, Any]
    rejections: list[dict[str, Any]]
    warnings: list[dict[str, Any]]
    ignored_headers: list[str]


def check_file(path: Path, source: Source, settings: Settings) -> Checked:
    with tempfile.TemporaryDirectory() as folder, connect(":memory:", temp_directory=folder) as db:
        file = Reader(Path(folder), settings, date.today()).read(path, str(path), source)
        create_audit_tables(db)
        load_source(db, source, [file], settings.source(source.name))
        return Checked(
            records(db, "select * from audit.ledger")[0],
            records(db, "select * from audit.rejections order by line"),
            records(db, "select * from audit.load_warnings order by line"),
            file.ignored_headers,
        )
