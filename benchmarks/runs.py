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
from tests.support.folders import contents, copy_workspace
from tests.support.nights import OF_EVERY_YEAR, OF_SOME_YEARS, Fleet, nights

_POSITIONS = SOURCES["vms_positions"]
_CHECKSUM = "select count(*), bit_xor(hash(vessel_id, time_utc::timestamp, latitude_deg, longitude_deg))"
_BARE = "DuckDB's bare `read_csv`"
_DAILY_FILES = 10_000
_NEW_DAY = date(2021, 11, 30)
_NIGHT = "A night with one new day of positions and logbooks"
_CHANGES_A_NIGHT = 4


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
    yield Row(work, _BARE, ours_s, theirs_s, 2.5)


def _loaded(workspace: Workspace) -> dict[str, int]:
    with open_published(workspace) as db:
        return dict(db.execute("select source, sum(rows_loaded) from audit.ledger group by source").fetchall())


@cache
def full_run(folder: Path, commit: str, scale: int) -> tuple[float, float]:
    return installed(folder, commit)[0].command("run", "-w", simulated(folder, scale, commit).root)


def _run_with_new_day(version: Version, workspace: Workspace, day: date, *, has_logbooks: bool = True) -> float:
    """The time of a run after a day of 100 vessels' positions, and of their logbooks, has come in."""
    before, expected = _loaded(workspace), {_POSITIONS.name: 2400}
    _write_day(workspace, day, n_vessels=100)
    if has_logbooks:
        lines = [f"NEW{vessel},NEW{vessel},{day},702,sept_iles,2000,12\n" for vessel in range(100)]
        text = "".join(["trip_id,vessel_id,date,species,stock,estimated_kg,effort_h\n", *lines])
        (workspace.raw / "logbooks" / f"simulated-{day}.csv").write_text(text)
        expected["logbooks"] = 100
    night_s, _ = version.command("run", "-w", workspace.root)
    added = {name: n_rows - before[name] for name, n_rows in _loaded(workspace).items() if n_rows != before[name]}
    require_same(added == expected, "the new day")
    return night_s


def _nights(version: Version, workspace: Workspace) -> tuple[float, float, float]:
    """The time of a scheduled night with no change, of a run with one new day, and of one with only new positions."""
    version.command("export", "-w", workspace.root)
    return (
        version.command("run", "--scheduled", "-w", workspace.root)[0],
        _run_with_new_day(version, workspace, _NEW_DAY),
        _run_with_new_day(version, workspace, _NEW_DAY + timedelta(days=1), has_logbooks=False),
    )


def sequence(folder: Path) -> Iterator[Row]:
    version, fleet = installed(folder, "HEAD")[0], Fleet(folder / "fleet", seed=4)
    version.command("run", "-w", fleet.folder)
    changes, durations_s = OF_SOME_YEARS + OF_EVERY_YEAR, []
    for n_changes, _ in enumerate(nights(fleet, changes), start=1):
        if n_changes % _CHANGES_A_NIGHT == 0 or n_changes == len(changes):
            night_s, _ = version.command("run", "--accept-loss", "-w", fleet.folder)
            afresh = copy_workspace(fleet.folder, folder / f"afresh-{n_changes}")
            durations_s.append((night_s, version.command("run", "--full", "-w", afresh)[0]))
            ours, theirs = contents(fleet.folder), contents(afresh)
            require_same(ours == theirs, "the tables of a night and of a full run")
    work = f"{len(durations_s)} generated nights with {len(changes)} kinds of change, on a small fleet"
    yield Row(
        work, "`run --full`, which gives exactly the same tables", *map(sum, zip(*durations_s, strict=True)), None
    )


def runs(folder: Path) -> Iterator[Row]:
    workspace = simulated(folder, 1, "HEAD")
    bare_s, (rows, _) = best_of(3, lambda: _bare_load(workspace, list(SOURCES)))
    (full_s, peak_gb), (released_s, _) = full_run(folder, "HEAD", 1), full_run(folder, RELEASED, 1)
    require_same(rows.items() <= _loaded(workspace).items(), "the rows of each source")
    yield Row("Full run at the real size", f"{_BARE} of the same files", full_s, bare_s, 12, peak_gb, 2, released_s)
    ours, theirs = (
        _nights(installed(folder, commit)[0], simulated(folder, 1, commit)) for commit in ("HEAD", RELEASED)
    )
    aims = {"A scheduled night with no change": 0.05, _NIGHT: 0.4, "A night with one new day of positions alone": None}
    for (work, aim), ours_s, released_s in zip(aims.items(), ours, theirs, strict=True):
        yield Row(work, "The full run", ours_s, full_s, aim, released_s=released_s)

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
    yield Row("A full run at ten times the fishery", "The full run", ours_s, full_s, 10, peak_gb, 4)
    night_s = _run_with_new_day(installed(folder, "HEAD")[0], workspace, _NEW_DAY)
    shutil.rmtree(workspace.root)
    yield Row(f"{_NIGHT}, at ten times the fishery", "Its full run", night_s, ours_s, 0.15)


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
