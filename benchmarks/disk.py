"""The disk that a year of nights takes in the archive and the history, for a simulated fishery of the real size."""

import tempfile
from collections import defaultdict
from pathlib import Path

from pandalus.commands.simulate import simulate_workspace
from pandalus.flows.changes.fingerprints import file_sha256
from pandalus.flows.history.archive import archive_files
from pandalus.flows.loading.ownership import SNAPSHOTS
from pandalus.flows.pipeline import run_workspace
from pandalus.warehouse import connect, literal
from pandalus.workspace import Workspace

_YEAR = "2021"
_DAILY_SOURCES = {"vms_positions": "time_utc", "logbooks": "date", "dockside_weights": "landing_date"}


class YearFile:
    """The year's file of a source, which its supplier sends again with each new day."""

    def __init__(self, workspace: Workspace, source: str) -> None:
        [self.path] = workspace.raw.glob(f"{source}/*{_YEAR}.csv")
        self._header, *lines = self.path.read_text().splitlines(keepends=True)
        position = self._header.strip().split(",").index(_DAILY_SOURCES[source])
        self.lines_by_day = defaultdict(list)
        for line in lines:
            self.lines_by_day[line.split(",")[position][:10]].append(line)

    def write_up_to(self, last_day: str) -> None:
        days = sorted(day for day in self.lines_by_day if day <= last_day)
        self.path.write_text("".join([self._header, *(line for day in days for line in self.lines_by_day[day])]))


def _folder_mb(folder: Path) -> float:
    return sum(path.stat().st_size for path in folder.rglob("*") if path.is_file()) / 1e6


def _rows_and_mb(workspace: Workspace, tables: list[str]) -> tuple[int, float]:
    """The rows of these tables, and the size of a database that has them alone."""
    with tempfile.TemporaryDirectory() as folder:
        with connect(Path(folder, "alone.duckdb")) as db:
            db.execute(f"attach {literal(workspace.warehouse)} as whole (read_only)")
            copies = (f"create table copy_{number} as from whole.{table}" for number, table in enumerate(tables))
            n_rows = sum(db.execute(copy).fetchall()[0][0] for copy in copies)
        return n_rows, _folder_mb(Path(folder))


def measure(workspace: Workspace) -> None:
    files = [YearFile(workspace, source) for source in _DAILY_SOURCES]
    days = sorted({day for file in files for day in file.lines_by_day})
    snapshots, log = [".".join(table) for table in SNAPSHOTS], ["audit.row_changes"]

    def deliver(last_day: str) -> None:
        for file in files:
            file.write_up_to(last_day)

    deliver(days[0])
    run_workspace(workspace.root)
    first_mb = _folder_mb(workspace.archive)
    print(f"The raw files take {_folder_mb(workspace.raw):.0f} MB, and the first archive {first_mb:.0f} MB.")
    for day in days:
        deliver(day)
        archive_files(workspace, {workspace.name_of(file.path): file_sha256(file.path) for file in files})
    print(f"{len(days)} nights add {_folder_mb(workspace.archive) - first_mb:.0f} MB to the archive.")

    # The log has the same rows whether they come in one night or in many. The snapshots do not.
    deliver(days[-len(days) // 2 - 1])
    run_workspace(workspace.root)
    n_before, _ = _rows_and_mb(workspace, snapshots)
    deliver(days[-len(days) // 2])
    run_workspace(workspace.root)
    n_rows, size_mb = _rows_and_mb(workspace, snapshots)
    n_a_year = (n_rows - n_before) * len(days)
    print(f"A night in mid-season adds {n_rows - n_before:,} rows to the snapshots.")
    print(f"A year of such nights would add {n_a_year:,}, or at most {n_a_year * size_mb / n_rows:.0f} MB.")
    deliver(days[-1])
    run_workspace(workspace.root)
    print("The log of the year has {:,} rows, in {:.1f} MB.".format(*_rows_and_mb(workspace, log)))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as parent:
        simulate_workspace(folder := Path(parent, "gulf"), faults=False)
        measure(Workspace(folder))
