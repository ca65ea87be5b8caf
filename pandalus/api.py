"""Pandalus from Python. `import pandalus` offers `open`, `validate` and `schema`."""

import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import duckdb
import polars as pl

from pandalus.commands.sql import limit_memory, run_query
from pandalus.commands.status import status_document
from pandalus.common.text import did_you_mean
from pandalus.errors import PandalusError, UsageError
from pandalus.flows.pipeline import run_workspace
from pandalus.flows.reading.check import check_file
from pandalus.schemas.validation import pandera_schema
from pandalus.settings import Settings, load_settings, settings_from
from pandalus.warehouse import identifier, open_published
from pandalus.workspace import Workspace

if TYPE_CHECKING:
    import pandera.polars as pa

_PROBLEM_COLUMNS = {"line": pl.Int64, **dict.fromkeys(("column_name", "value", "rule", "message"), pl.String)}


@dataclass(frozen=True)
class Project:
    """A workspace that is open in Python, to run and to query.

    No method leaves a connection open, so a notebook never holds up a run.
    """

    workspace: Workspace

    def run(self, *, full: bool = False, strict: bool = False, accept_loss: bool = False) -> pl.DataFrame:
        """Bring the warehouse up to date, and return the number of each source's rows by fate."""
        run_workspace(self.workspace.root, full=full, strict=strict, accept_loss=accept_loss)
        return self.table("audit.row_counts")

    def status(self) -> dict[str, Any]:
        """The state of the workspace, as `pandalus status --json` prints it."""
        return status_document(self.workspace)

    def sql(self, query: str, parameters: list[Any] | None = None) -> pl.DataFrame:
        """Run one read-only query. `parameters` are the values of its question marks."""
        with open_published(self.workspace) as db:
            try:
                limit_memory(db, self.workspace)
                return pl.DataFrame(run_query(db, query, parameters).to_arrow_table())
            except duckdb.Error as error:
                raise PandalusError(str(error)) from error

    def table(self, name: str) -> pl.DataFrame:
        """Read a mart, such as `harvest_advice`, or a table of another schema, such as `audit.findings`."""
        schema, _, table = name.rpartition(".")
        return self.sql(f"from {identifier(schema or 'marts', table)}")


@dataclass(frozen=True)
class Validation:
    """The result of validating a frame. In `rejections` and `warnings`, `line` numbers its rows from 1."""

    n_loaded: int
    rejections: pl.DataFrame
    warnings: pl.DataFrame


def open(folder: str | Path = ".") -> Project:
    """Open the workspace in this folder."""
    return Project(Workspace.open(folder))


def _settings_with_source(source: str, workspace: Workspace | None) -> Settings:
    """The settings of the workspace or the default preset. Raises `UsageError` if they lack this source."""
    settings = load_settings(workspace.settings_file) if workspace else settings_from({})
    if source not in settings.declared_sources:
        raise UsageError(f"{source!r} is not a source.{did_you_mean(source, settings.declared_sources)}")
    return settings


def schema(source: str, workspace: str | Path | None = None) -> "pa.DataFrameSchema":
    """The pandera schema of a source's typed rows, by a workspace's settings, or else by the default preset's."""
    settings = _settings_with_source(source, None if workspace is None else Workspace.open(workspace))
    return pandera_schema(settings.declared_sources[source], settings.region.bounds)


def validate(frame: Any, source: str, workspace: str | Path | None = None) -> Validation:
    """Check a polars or pandas frame as a run would a file, by a workspace's settings or else the default preset's."""
    opened = None if workspace is None else Workspace.open(workspace)
    settings = _settings_with_source(source, opened)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "frame.parquet")
        (frame if isinstance(frame, pl.DataFrame) else pl.from_pandas(frame)).write_parquet(path)
        checked = check_file(path, settings.declared_sources[source], settings, workspace=opened)
    return Validation(
        n_loaded=checked.ledger["rows_loaded"],
        rejections=pl.DataFrame(checked.rejections, _PROBLEM_COLUMNS),
        warnings=pl.DataFrame(checked.warnings, _PROBLEM_COLUMNS),
    )
