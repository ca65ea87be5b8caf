"""Takes a snapshot of a query's rows, as Parquet files in its source's folder."""

import glob
import hashlib
import re
import shutil
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal
from pathlib import Path
from typing import Any

import duckdb
import pyarrow as pa
import pyarrow.parquet as pq
import sqlalchemy as sa

from pandalus.common.access import copy_access
from pandalus.common.folders import copy_user_files, make_database_folder, remove_database_folder, replacing_folder
from pandalus.common.text import counted, did_you_mean, fold
from pandalus.errors import AlertFact, PandalusError
from pandalus.flows.databases.connecting import run_on_database
from pandalus.flows.reading.parsing.numbers import format_duration
from pandalus.settings.databases import SourceConnection
from pandalus.warehouse import Connection, connect, identifier, literal
from pandalus.workspace import Workspace

BATCH_ROWS = 50_000
MAX_FILES = 1000
_SORT_MEMORY = "256MB"
_LARGEST_EXACT_FLOAT = 2**53


@dataclass(frozen=True)
class PullResult:
    """The rows and files of a pull that succeeded."""

    folder: Path
    n_rows: int
    written: list[str]
    """The files that are new, or whose rows changed."""
    unchanged: list[str]
    removed: list[str]

    def summary(self, workspace: Workspace) -> str:
        files = f"{len(self.written):,} written, {len(self.unchanged):,} unchanged, {len(self.removed):,} removed"
        return f"Pulled {counted(self.n_rows, 'row')} into {workspace.name_of(self.folder)}/. Files: {files}."


def _to_arrow_value(value: Any) -> Any:
    """Convert a database's value to one that Arrow can store.

    A decimal becomes a float, as its scale may differ from row to row. One that is too long for a float is taken for an
    identifier, and becomes text.
    """
    if type(value) is int and abs(value) < _LARGEST_EXACT_FLOAT:
        return value
    if isinstance(value, Decimal | int) and not isinstance(value, bool):
        number = Decimal(value)
        if not number.is_finite():
            return float(number)
        if abs(number) >= _LARGEST_EXACT_FLOAT:
            return format(number, "f")
        # So that an identifier reads 12, not 12.0, in a column that also has long ones.
        return int(number) if number == int(number) else float(number)
    if isinstance(value, datetime) and value.tzinfo:
        # pandera sets PYARROW_IGNORE_TIMEZONE, under which Arrow takes any clock time for one in UTC.
        return value.astimezone(UTC)
    if isinstance(value, bytes | memoryview):
        return value.hex()
    if isinstance(value, timedelta) and value >= timedelta(0):
        return format_duration(value)
    return value if value is None or isinstance(value, str | float | bool | date) else str(value)


def _to_arrow_array(values: Sequence[Any]) -> pa.Array:
    plain = (
        list(values) if set(map(type, values)) <= {str, float, date, type(None)} else list(map(_to_arrow_value, values))
    )
    try:
        return pa.array(plain)
    except (pa.ArrowInvalid, pa.ArrowTypeError):
        # SQLite lets a column hold both numbers and text.
        return pa.array([None if value is None else str(value) for value in plain], pa.string())


def _fetch(connection: sa.Connection, query: str, folder: Path) -> list[str]:
    """Write the query's rows to a folder, one file for each batch, and return the names of its columns."""
    streaming = connection.execution_options(stream_results=True, no_parameters=True)
    result = streaming.exec_driver_sql(query.strip().rstrip(";"))
    names = list(result.keys())
    if repeated := [name for name, count in Counter(map(str.lower, names)).items() if count > 1]:
        raise PandalusError(f"Its query gives two columns named {repeated[0]}. Name one of them otherwise.")
    for name, kind, *_ in result.cursor.description if connection.dialect.name == "oracle" else ():
        if getattr(kind, "name", None) in ("DB_TYPE_TIMESTAMP_TZ", "DB_TYPE_TIMESTAMP_LTZ"):
            raise PandalusError(
                f"Oracle's driver would drop the time zone of {name}. In the query, select "
                f"""to_char({name}, 'YYYY-MM-DD"T"HH24:MI:SSTZH:TZM') as {name}."""
            )
    for number, rows in enumerate(result.partitions(BATCH_ROWS)):
        columns = [_to_arrow_array(values) for values in zip(*rows, strict=True)]
        pq.write_table(pa.table(columns, names), folder / f"{number}.parquet")
    if not any(folder.iterdir()):
        raise PandalusError("Its query gave no row.")
    return names


def file_name(value: object) -> str:
    """The name of a partition's file. It is safe on any system, and differs for values that differ only by case.

    >>> file_name(2021), file_name(2021.0), file_name("../Sept-Îles")
    ('2021.parquet', '2021.parquet', 'part-sept-iles-da92d717.parquet')
    """
    text = str(int(value) if isinstance(value, float) and value.is_integer() else value)
    if re.fullmatch(r"[0-9][0-9-]{0,19}", text):
        return f"{text}.parquet"
    words = "-".join(re.findall(r"[a-z0-9]+", fold(text)))[:30]
    return f"part-{words}-{hashlib.sha256(repr(value).encode()).hexdigest()[:8]}.parquet"


def _partitions(db: Connection, column: str | None, names: list[str]) -> dict[str, tuple[str, list[Any]]]:
    """For each file, the condition on its rows and that condition's parameters."""
    if column is None:
        return {"all.parquet": ("true", [])}
    if column.lower() not in map(str.lower, names):
        raise PandalusError(f"Its query has no column {column!r} to partition by.{did_you_mean(column, names)}")
    key = identifier(column)
    values = db.execute(f"select distinct {key} from pulled order by 1 limit {MAX_FILES + 1}").fetchall()
    if len(values) > MAX_FILES:
        raise PandalusError(f"{column} has over {MAX_FILES:,} values. Partition by a coarser column, such as a year.")
    return {file_name(value): (f"{key} is not distinct from ?", [value]) for (value,) in values}


def _has_same_rows(old: Path, new: Path) -> bool:
    """Whether two Parquet files hold the same rows. Their bytes may differ with the version of the writer."""
    try:
        with pq.ParquetFile(old) as first, pq.ParquetFile(new) as second:
            if (first.schema_arrow, first.metadata.num_rows) != (second.schema_arrow, second.metadata.num_rows):
                return False
            pairs = zip(first.iter_batches(BATCH_ROWS), second.iter_batches(BATCH_ROWS), strict=False)
            return all(one.equals(other) for one, other in pairs)
    except (OSError, pa.ArrowException):
        return False


def _write_snapshot(batches: Path, names: list[str], partition_by: str | None, folder: Path) -> PullResult:
    with (
        connect(batches / "sorting.duckdb", memory_limit=_SORT_MEMORY, threads="2") as db,
        replacing_folder(folder) as new,
    ):
        copy_access(folder, new)
        files = [glob.escape(str(path)) for path in batches.glob("*.parquet")]
        db.execute(
            "create table pulled as from read_parquet(?, union_by_name = true, hive_partitioning = false)", [files]
        )
        written, unchanged, n_rows = [], [], 0
        for name, (condition, values) in _partitions(db, partition_by, names).items():
            copy = f"copy (from pulled where {condition} order by all) to {literal(new / name)} (format parquet)"
            n_rows += db.execute(copy, values).fetchall()[0][0]
            if _has_same_rows(folder / name, new / name):
                # The old file, so that its hash and time stay as they are.
                shutil.copy2(folder / name, new / name)
                unchanged.append(name)
            else:
                written.append(name)
        if db.execute("select count(*) from pulled").fetchall() != [(n_rows,)]:
            raise PandalusError(f"Some values of {partition_by} cannot name a file. Partition by a year or a code.")
        removed = sorted({path.name for path in folder.glob("*.parquet")} - {*written, *unchanged})
        copy_user_files(folder, new, lambda name: name.endswith(".parquet"))
    return PullResult(folder, n_rows, written, unchanged, removed)


def pull(workspace: Workspace, connection: SourceConnection) -> PullResult:
    """Replace a connection's snapshot, whole or not at all. The caller holds the workspace's lock."""
    batches = workspace.private / "pull"
    make_database_folder(batches)
    opening = f"The pull of {connection.name} failed, and its last snapshot stands."
    fact = AlertFact("failed_pull", connection.source, part=connection.name)
    try:
        names = run_on_database(connection, lambda link: _fetch(link, connection.query, batches), opening, fact)
        try:
            return _write_snapshot(
                batches, names, connection.partition_by, workspace.raw / connection.source / connection.name
            )
        except PandalusError as error:
            raise PandalusError(f"{opening} {error}", facts=[fact]) from None
        except (duckdb.Error, OSError) as error:
            raise PandalusError(f"{opening} Its rows could not be written: {error}", facts=[fact]) from None
    finally:
        remove_database_folder(batches)
