"""Gathers what the workbook of problems lists: each problem with its row and the flags that it causes."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any

from pandalus.flows.reading.reader import Feed
from pandalus.flows.reading.whole_rows import WholeRow, read_whole_rows
from pandalus.notes.problems import Problem
from pandalus.schemas import SOURCES
from pandalus.settings import Settings

_UNITS_OF_WORK = ("trip_id", "tow_id", "sample_id")
FindFeeds = Callable[[str], Mapping[str, Feed]]
"""Takes a problem's `file`, and gives the feed of each source that reads it."""


@dataclass
class ProblemLine:
    """One line of the workbook."""

    problem: Problem
    """A row of `audit.rejections` or `audit.warnings`, with `is_rejected`."""
    knock_on_flags: list[Problem] = field(default_factory=list)
    row: WholeRow | None = None


def _trip_tow_or_sample(problem: Problem) -> tuple[str, str] | None:
    """The unit of work that a problem's row belongs to, which is the same in each source that describes it."""
    source = SOURCES.get(problem["source"])
    if not (source and source.key[0] in _UNITS_OF_WORK and (name := (problem["row_key"] or "").partition("|")[0])):
        return None
    return "trip" if source.key[0] == "trip_id" else source.parent or source.name, name


def fold_flags(
    rejections: Iterable[Problem], flags_of_loading: Iterable[Problem], flags_of_models: Iterable[Problem] = ()
) -> list[ProblemLine]:
    """A line for each problem, except the flags that follow from another problem, which go under that one.

    A model's flag follows from a bad value in its own row, or from a rejected row of its trip, tow or sample in
    another source.
    """
    rejected = [ProblemLine({**each, "is_rejected": True}) for each in rejections]
    flagged = [ProblemLine({**each, "is_rejected": False}) for each in flags_of_loading]
    by_row = {(each.problem["source"], each.problem["file"], each.problem["line"]): each for each in reversed(flagged)}
    by_unit: dict[object, list[ProblemLine]] = defaultdict(list)
    for line in rejected:
        if unit := _trip_tow_or_sample(line.problem):
            by_unit[unit].append(line)
    for flag in flags_of_models:
        others = (
            each for each in by_unit.get(_trip_tow_or_sample(flag), ()) if each.problem["source"] != flag["source"]
        )
        if cause := by_row.get((flag["source"], flag["file"], flag["line"])) or next(others, None):
            cause.knock_on_flags.append(flag)
        else:
            flagged.append(ProblemLine({**flag, "is_rejected": False}))
    return rejected + flagged


def _place(line: ProblemLine) -> tuple[Any, ...]:
    return line.problem["source"], line.problem["file"]


def add_whole_rows(lines: Sequence[ProblemLine], settings: Settings, find_feeds: FindFeeds) -> None:
    """Give each line its row, from the raw file."""
    for (source, file), group in groupby(sorted(lines, key=_place), _place):
        feeds, of_file = find_feeds(file), list(group)
        # The corrections themselves are mended in their own files.
        if source in feeds and source != "corrections":
            rows = read_whole_rows(feeds[source], list(feeds), settings, [line.problem for line in of_file])
            for line, row in zip(of_file, rows, strict=True):
                line.row = row
