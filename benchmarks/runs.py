"""Loading and whole runs, on simulated files with no fault, against DuckDB's bare load and against each other."""

import shutil
import tempfile
import time
from collections.abc import Iterator
from datetime import date, datetime, timedelta
from functools import cache
from pathlib import Path

from benchmarks.measuring import Row, best_of, python, require_same
from pandalus.commands.init import init_workspace
from pandalus.flows.building.dbt import invoke_dbt
from pandalus.flows.loading.draft import create_audit_tables
from pandalus.flows.loading.sources import load_source
from pandalus.flows.reading.reader import Reader
from pandalus.schemas import SOURCES
from pandalus.settings import load_settings
from pandalus.warehouse import connect, open_published
from pandalus.workspace import Workspace

_POSITIONS = SOURCES["vms_positions"]
_CHECKSUM = "select count(*), bit_xor(hash(vessel_id, time_utc::timestamp, latitude_deg, longitude_deg))"
_BARE = "DuckDB's bare `read_csv`"
_DAILY_FILES = 10_000


@cache
def simulated(folder: Path, scale: int) -> Workspace:
    python("-m", "pandalus", "simulate", folder / f"scale-{scale}", "--scale", scale, "--no-faults")
    workspace = Workspace(folder / f"scale-{scale}")
    # dbt parses its project once in a workspace's life.
    invoke_dbt(workspace, ["parse"], load_settings(workspace.settings_file).database.memory_limit_mb)
    return workspace


def _bare_load(workspace: Workspace, sources: list[str]) -> tuple[dict[str, int], object]:
    """The rows of each source, and a checksum of the positions."""
    with tempfile.TemporaryDirectory() as folder, connect(Path(folder, "bare.duckdb")) as db:
        db.execute("set timezone = 'UTC'")
        rows = {}
        for name in sources:
            if paths := [str(path) for path in workspace.files_of(name) if path.suffix == ".csv"]:
                [(rows[name],)] = db.execute(f"create table {name} as from read_csv(?)", [paths]).fetchall()
        db.execute("checkpoint")
        return rows, db.execute(f"{_CHECKSUM} from vms_positions").fetchall()


def _load_positions(workspace: Workspace) -> object:
    settings = load_settings(workspace.settings_file)
    with tempfile.TemporaryDirectory() as folder, connect(Path(folder, "ours.duckdb")) as db:
        files = Reader(Path(folder, "parsed"), settings, date.today()).read_workspace(workspace, [_POSITIONS])
        create_audit_tables(db)
        load_source(db, _POSITIONS, files[_POSITIONS.name], settings.source(_POSITIONS.name))
        db.execute("checkpoint")
        return db.execute(f"{_CHECKSUM} from raw.vms_positions").fetchall()


def loading(folder: Path) -> Iterator[Row]:
    workspace = simulated(folder, 1)
    theirs_s, (rows, theirs) = best_of(3, lambda: _bare_load(workspace, [_POSITIONS.name]))
    ours_s, ours = best_of(3, lambda: _load_positions(workspace))
    require_same(ours == theirs, "the positions")
    yield Row(
        f"Read, validate and load {rows[_POSITIONS.name] / 1e6:.1f} million positions", _BARE, ours_s, theirs_s, 3
    )


def _run(workspace: Workspace, *options: str) -> tuple[float, float]:
    return python("-m", "pandalus", "run", "-w", workspace.root, *options)


def _loaded(workspace: Workspace) -> dict[str, int]:
    with open_published(workspace) as db:
        return dict(db.execute("select source, sum(rows_loaded) from audit.ledger group by source").fetchall())


@cache
def full_run(folder: Path) -> tuple[float, float]:
    return _run(simulated(folder, 1), "--full")


def runs(folder: Path) -> Iterator[Row]:
    workspace = simulated(folder, 1)
    bare_s, (rows, _) = best_of(3, lambda: _bare_load(workspace, list(SOURCES)))
    full_s, peak_gb = full_run(folder)
    require_same(rows.items() <= _loaded(workspace).items(), "the rows of each source")
    yield Row("Full run at the real size", f"{_BARE} of the same files", full_s, bare_s, 12, peak_gb, 2)
    yield Row("A night with no change", "The full run", min(_run(workspace)[0] for _ in range(3)), full_s, 0.05)

    start_s = min(python("-c", "import duckdb")[0] for _ in range(10))
    for command in (["--help"], ["status"], ["sql", "from marts.harvest_advice"]):
        place = ["-w", workspace.root] * (command != ["--help"])
        ours_s = min(python("-m", "pandalus", *command, *place)[0] for _ in range(10))
        yield Row(f"`{command[0]}`", '`python -c "import duckdb"`', ours_s, start_s, 3)

    new = _write_day(workspace, date(2021, 12, 30), n_vessels=100)
    night_s, _ = _run(workspace)
    require_same(_loaded(workspace)[_POSITIONS.name] == rows[_POSITIONS.name] + 2400, "the new positions")
    new.unlink()
    yield Row("A night with one new file of positions", "The full run", night_s, full_s, 0.5)


def tenfold(folder: Path) -> Iterator[Row]:
    full_s, _ = full_run(folder)
    workspace = simulated(folder, 10)
    ours_s, peak_gb = _run(workspace, "--full")
    require_same(_loaded(workspace)[_POSITIONS.name] > 9 * _loaded(simulated(folder, 1))[_POSITIONS.name], "the size")
    shutil.rmtree(workspace.root)
    yield Row("Ten times the fishery", "The full run", ours_s, full_s, 10, peak_gb, 4)


def _write_day(workspace: Workspace, day: date, n_vessels: int) -> Path:
    times = [datetime(day.year, day.month, day.day, hour) for hour in range(24)]
    lines = [f"NEW{vessel},{at},49.5,{-66 + at.hour / 20:.2f}\n" for vessel in range(n_vessels) for at in times]
    path = workspace.raw / _POSITIONS.name / f"simulated-{day}.csv"
    path.write_text("".join([",".join(_POSITIONS.column_names) + "\n", *lines]))
    return path


def many_files(folder: Path) -> Iterator[Row]:
    durations_s = []
    for n_files in (_DAILY_FILES // 10, _DAILY_FILES):
        workspace = init_workspace(folder / f"files-{n_files}", simulated=True)
        for number in range(n_files):
            _write_day(workspace, date(1990, 1, 1) + timedelta(days=number), n_vessels=2)
        start = time.perf_counter()
        [(n_rows, _)] = _load_positions(workspace)
        durations_s.append(time.perf_counter() - start)
        require_same(n_rows == 48 * n_files, "the daily positions")
    yield Row(f"Load {_DAILY_FILES:,} small daily files", "A tenth as many", *reversed(durations_s), 10)
