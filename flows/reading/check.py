"""Validates one file as a run would, and writes nothing to the workspace."""

import tempfile
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path
from typing import Any

from pandalus.flows.loading.draft import create_audit_tables
from pandalus.flows.loading.sources import load_source
from pandalus.flows.reading.cache import RawFile
from pandalus.flows.reading.corrections import corrections_by_source
from pandalus.flows.reading.reader import Reader
from pandalus.schemas.corrections import CORRECTIONS
from pandalus.schemas.declaration import Source
from pandalus.settings import Settings
from pandalus.settings.layouts import Layout
from pandalus.warehouse import connect, records
from pandalus.workspace import Workspace

_ROWS_SHOWN = 3
_LEDGER = "select ? as source, ? as file, sum(columns('rows_.*'))::bigint from audit.ledger"


@dataclass(frozen=True)
class FileCheck:
    """The rows that this file alone would give in the audit tables, and the first that would load."""

    file: RawFile
    ledger: dict[str, Any]
    rejections: list[dict[str, Any]]
    warnings: list[dict[str, Any]]
    first_rows: list[dict[str, Any]]
    n_skipped: int
    n_corrected: int


def check_file(
    path: Path, source: Source, settings: Settings, layout: Layout | None = None, workspace: Workspace | None = None
) -> FileCheck:
    """Validate a file as a run would. If a workspace is given, its corrections are applied."""
    with tempfile.TemporaryDirectory() as folder, connect(":memory:", temp_directory=folder) as db:
        reader = Reader(Path(folder), settings, date.today())
        if workspace and source is not CORRECTIONS:
            reader = replace(
                reader,
                corrections=corrections_by_source(
                    reader.read_workspace(workspace, [CORRECTIONS])[CORRECTIONS.name], settings
                ),
            )
        files = reader.read(path, str(path), source, layout)
        db.execute("set memory_limit = ?", [f"{settings.database.memory_limit_mb}MB"])
        create_audit_tables(db)
        load_source(db, source, files, settings)
        counts = "select (select count(*) from audit.skipped_rows), (select count(*) from audit.corrected_cells)"
        return FileCheck(
            files[0],
            records(db, _LEDGER, [source.name, str(path)])[0],
            records(db, "from audit.rejections order by line, column_name"),
            records(db, "from audit.load_warnings order by line, column_name"),
            records(
                db,
                f"select * exclude (file, is_unusual) from raw.{source.name} where file = ? order by line limit ?",
                [files[0].label, _ROWS_SHOWN],
            ),
            *db.execute(counts).fetchall()[0],
        )
