"""This commit and the last release, each installed in a fresh clone, on the work that a newcomer waits for."""

import os
import re
import shutil
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from benchmarks.measuring import RELEASED, Row, SkippedError, python, require_same
from pandalus.warehouse import connect

_REPOSITORY = Path(__file__).resolve().parent.parent
_ROUNDS = 3


@dataclass(frozen=True)
class Version:
    clone: Path

    def command(self, *arguments: object) -> tuple[float, float]:
        """Its seconds and peak gigabytes. No package is cached, and nor is anything of another install."""
        fresh = {"PIP_NO_CACHE_DIR": "1", "UV_NO_CACHE": "1", "PANDALUS_CACHE": f"{self.clone}-cache"}
        return python(*arguments, program=self.clone / "bin/pandalus", cwd=self.clone, env=os.environ | fresh)


@cache
def installed(folder: Path, commit: str) -> tuple[Version, float]:
    """With the time from the clone to the printed advice."""
    version = Version(folder / commit)
    subprocess.run(["git", "clone", "--quiet", _REPOSITORY, version.clone], check=True)
    if subprocess.run(["git", "-C", version.clone, "checkout", "--quiet", commit], capture_output=True).returncode:
        raise SkippedError(f"this clone lacks the commit {commit}")
    if not (folder / "shared").exists():
        (folder / "shared").symlink_to(_REPOSITORY.parent / "shared")
    return version, version.command("run")[0]


def _advice(workspace: Path) -> list[tuple[object, ...]]:
    with connect(workspace / "warehouse.duckdb", read_only=True) as db:
        return db.sql("select stock, harvest_year, round(tac_t, 6) from marts.harvest_advice order by all").fetchall()


def _first_steps(version: Version, workspace: Path) -> tuple[float, float, float]:
    """A new workspace's first run, one after an index has changed, and a scenario."""
    shutil.rmtree(workspace, ignore_errors=True)
    version.command("init", workspace)
    shutil.copytree(version.clone / "data", workspace / "data", dirs_exist_ok=True)
    first_s, _ = version.command("run", "-w", workspace)
    [path] = workspace.glob("data/raw/supplied_indices/*.csv")
    path.write_text(re.sub(r"(?<=sept_iles,2021,male,)\d+", "20000", path.read_text()))
    changed_s, _ = version.command("run", "-w", workspace)
    return first_s, changed_s, version.command("scenario", "a", "--set", "tac.healthy_cap_pct=10", "-w", workspace)[0]


def start(folder: Path) -> Iterator[Row]:
    (ours, ours_s), (theirs, theirs_s) = installed(folder, "HEAD"), installed(folder, RELEASED)
    yield Row("A fresh clone to the printed advice", RELEASED, ours_s, theirs_s, None)
    # In turn, since a machine's speed drifts.
    rounds = [(_first_steps(ours, folder / "ours"), _first_steps(theirs, folder / "theirs")) for _ in range(_ROUNDS)]
    require_same(_advice(folder / "ours") == _advice(folder / "theirs"), "the TACs")
    for place, work in enumerate(
        ("A new workspace's first run", "A changed index to new advice", "A scenario on the rule")
    ):
        ours_s, theirs_s = (min(each[side][place] for each in rounds) for side in (0, 1))
        yield Row(work, RELEASED, ours_s, theirs_s, None)
