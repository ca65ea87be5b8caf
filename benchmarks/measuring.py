"""Timing, and a row of the table."""

import os
import shutil
import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from threading import Thread
from typing import Any

import psutil

RELEASED = "c955e84"
"""The commit of the last release."""
HEADINGS = ("Work", "Against", "Ours (s)", "Theirs (s)", "Ratio", "Aim", "Met", f"At {RELEASED} (s)")


class SkippedError(Exception):
    """Something that the measure needs is missing."""


@dataclass(frozen=True)
class Row:
    work: str
    against: str
    ours_s: float
    theirs_s: float
    most: float | None
    """The largest ratio of ours to theirs that is aimed at, if there is an aim."""
    peak_gb: float | None = None
    most_gb: float | None = None
    released_s: float | None = None
    """The time that the last release takes for the same work."""

    def cells(self) -> tuple[str, ...]:
        ratio, is_met = f"{self.ours_s / self.theirs_s:.3g}", self.ours_s <= (self.most or 0) * self.theirs_s
        aim = f"{self.most:.2g}" if self.most else ""
        if self.peak_gb and self.most_gb:
            ratio, aim = f"{ratio}, in {self.peak_gb:.1f} GB", f"{aim}, in {self.most_gb:g} GB"
            is_met &= self.peak_gb <= self.most_gb
        return (
            self.work,
            self.against,
            f"{self.ours_s:.3g}",
            f"{self.theirs_s:.3g}",
            ratio,
            aim,
            ("yes" if is_met else "**no**") if aim else "",
            "" if self.released_s is None else f"{self.released_s:.3g}",
        )


def best_of(times: int, work: Callable[[], Any]) -> tuple[float, Any]:
    """The least time, and the last answer."""
    durations_s = []
    for _ in range(times):
        start = time.perf_counter()
        answer = work()
        durations_s.append(time.perf_counter() - start)
    return min(durations_s), answer


def require_same(is_same: bool, what: str) -> None:
    if not is_same:
        raise SystemExit(f"The two sides disagree on {what}, so their times say nothing.")


def _watch_children(pid: int, sizes_bytes: list[int]) -> None:
    with suppress(psutil.Error):
        parent = psutil.Process(pid)
        while parent.is_running():
            time.sleep(1)
            with suppress(psutil.Error):
                sizes_bytes.append(sum(child.memory_info().rss for child in parent.children(recursive=True)))


def python(*arguments: object, program: object = sys.executable, **options: Any) -> tuple[float, float]:
    """The seconds of a new process, and its peak gigabytes with the most that its children were seen to hold."""
    start = time.perf_counter()
    process = subprocess.Popen(
        list(map(str, [program, *arguments])), stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, **options
    )
    children_bytes = [0]
    Thread(target=_watch_children, args=(process.pid, children_bytes), daemon=True).start()
    errors = process.stderr.read().decode()
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(errors)
    own_bytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return time.perf_counter() - start, (own_bytes + max(children_bytes)) / 1e9


def in_r(script: str, folder: Path, package: str = "stats") -> float:
    """Runs a script of this folder there. It prints its own seconds, which leave out R's start and its files."""
    if (
        not shutil.which("Rscript")
        or subprocess.run(["Rscript", "-e", f"library({package})"], capture_output=True).returncode
    ):
        raise SkippedError(f"R's {package} is not installed")
    done = subprocess.run(
        ["Rscript", Path(__file__).with_name(script)], cwd=folder, capture_output=True, text=True, check=True
    )
    return float(done.stdout.split()[-1])
