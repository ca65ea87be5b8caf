"""Loading and whole runs, on simulated files with no fault, against DuckDB's bare load and against each other."""

import shutil
import tempfile
import time
from collections.abc import Iterator
from datetime import date, datetime, timedelta
from functools import cache
from pathlib import Path

from benchmarks.measuring import RELEASED, Row, best_of, python, require_same
from benchmarks.versions import Version, installed
from pandalus.commands.init import init_workspace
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
def simulated(folder: Path, scale: int, commit: str) -> Workspace:
    version, workspace = installed(folder, commit)[0], Workspace(folder / f"{commit}-{scale}")
    version.command("simulate", workspace.root, "--scale", scale, "--no-faults")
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
        load_source(db, _POSITIONS, files[_POSITIONS.name], settings)
        db.execute("checkpoint")
        return db.execute(f"{_CHECKSUM} from raw.vms_positions").fetchall()


def loading(folder: Path) -> Iterator[Row]:
    workspace = simulated(folder, 1, "HEAD")
    theirs_s, (rows, theirs) = best_of(3, lambda: _bare_load(workspace, [_POSITIONS.name]))
    ours_s, ours = best_of(3, lambda: _load_positions(workspace))
    require_same(ours == theirs, "the positions")
    work = f"Read, validate and load {rows[_POSITIONS.name] / 1e6:.1f} million positions"
    yield Row(work, _BARE, ours_s, theirs_s, 3, released_s=installed(folder, RELEASED)[0].own_benchmark_s("loading"))


def _loaded(workspace: Workspace) -> dict[str, int]:
    with open_published(workspace) as db:
        return dict(db.execute("select source, sum(rows_loaded) from audit.ledger group by source").fetchall())


@cache
def full_run(folder: Path, commit: str, scale: int) -> tuple[float, float]:
    return installed(folder, commit)[0].command("run", "-w", simulated(folder, scale, commit).root)


def _nights(version: Version, workspace: Workspace) -> tuple[float, float]:
    """The time of a scheduled night with no change, and of a run with one new day."""
    version.command("export", "-w", workspace.root)
    quiet_s, _ = version.command("run", "--scheduled", "-w", workspace.root)
    before, day = _loaded(workspace), date(2021, 11, 30)
    new = [_write_day(workspace, day, n_vessels=100), workspace.raw / "logbooks" / f"simulated-{day}.csv"]
    lines = [f"NEW{vessel},NEW{vessel},{day},702,sept_iles,2000,12\n" for vessel in range(100)]
    new[1].write_text("".join(["trip_id,vessel_id,date,species,stock,estimated_kg,effort_h\n", *lines]))
    new_day_s, _ = version.command("run", "-w", workspace.root)
    added = {
        source: n_rows - before[source] for source, n_rows in _loaded(workspace).items() if n_rows != before[source]
    }
    require_same(added == {_POSITIONS.name: 2400, "logbooks": 100}, "the new day")
    for path in new:
        path.unlink()
    return quiet_s, new_day_s


def runs(folder: Path) -> Iterator[Row]:
    workspace = simulated(folder, 1, "HEAD")
    bare_s, (rows, _) = best_of(3, lambda: _bare_load(workspace, list(SOURCES)))
    (full_s, peak_gb), (released_s, _) = full_run(folder, "HEAD", 1), full_run(folder, RELEASED, 1)
    require_same(rows.items() <= _loaded(workspace).items(), "the rows of each source")
    yield Row("Full run at the real size", f"{_BARE} of the same files", full_s, bare_s, 12, peak_gb, 2, released_s)
    ours, theirs = (
        _nights(installed(folder, commit)[0], simulated(folder, 1, commit)) for commit in ("HEAD", RELEASED)
    )
    yield Row("A scheduled night with no change", "The full run", ours[0], full_s, 0.05, released_s=theirs[0])
    yield Row(
        "A night with one new day of positions and logbooks", "The full run", ours[1], full_s, 0.2, released_s=theirs[1]
    )

    start_s = min(python("-c", "import duckdb")[0] for _ in range(10))
    for command in (["--help"], ["status"], ["sql", "from marts.harvest_advice"]):
        place = [] if command == ["--help"] else ["-w", workspace.root]
        ours_s = min(python("-m", "pandalus", *command, *place)[0] for _ in range(10))
        yield Row(f"`{command[0]}`", '`python -c "import duckdb"`', ours_s, start_s, 3)


def tenfold(folder: Path) -> Iterator[Row]:
    (full_s, _), (ours_s, peak_gb), workspace = (
        full_run(folder, "HEAD", 1),
        full_run(folder, "HEAD", 10),
        simulated(folder, 10, "HEAD"),
    )
    require_same(
        _loaded(workspace)[_POSITIONS.name] > 9 * _loaded(simulated(folder, 1, "HEAD"))[_POSITIONS.name], "the size"
    )
    shutil.rmtree(workspace.root)
    released_s, _ = full_run(folder, RELEASED, 10)
    shutil.rmtree(simulated(folder, 10, RELEASED).root)
    yield Row("Ten times the fishery", "The full run", ours_s, full_s, 10, peak_gb, 4, released_s)


def _write_day(workspace: Workspace, day: date, n_vessels: int) -> Path:
    times = [datetime(day.year, day.month, day.day, hour) for hour in range(24)]
    lines = [f"NEW{vessel},{at},49.5,{-66 + at.hour / 20:.2f}\n" for vessel in range(n_vessels) for at in times]
    path = workspace.raw / _POSITIONS.name / f"simulated-{day}.csv"
    path.parent.mkdir(exist_ok=True)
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
