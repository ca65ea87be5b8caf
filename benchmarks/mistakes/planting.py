"""Draws a mistake of a kind, and plants it."""

from dataclasses import dataclass

import polars.selectors as cs
from numpy.random import Generator

from benchmarks.mistakes.edits import Occurrence
from benchmarks.mistakes.fishery import SmallFishery
from benchmarks.mistakes.kinds import KINDS, Mistake
from benchmarks.mistakes.scope import Scope, draw_scope
from pandalus.simulation.planting import Records
from pandalus.simulation.randomness import stream

_MAX_DRAWS = 50
_FILE_COLUMNS = ~cs.starts_with("_")


@dataclass(frozen=True)
class PlantedMistake:
    mistake: Mistake
    scope: Scope
    records: Records
    """All the rows of each source that changed."""


def mistake_of(kind: str, number: int) -> Mistake:
    """The mistake of a kind's trial of this number. The trials cycle through its mistakes, shuffled in each cycle."""
    mistakes = KINDS[kind]
    cycle, position = divmod(number, len(mistakes))
    return mistakes[int(stream(cycle, kind).permutation(len(mistakes))[position])]


def apply_mistake(fishery: SmallFishery, mistake: Mistake, scope: Scope, size: float) -> Records:
    """Apply a mistake in this scope, and return the sources that it changed."""
    records = {}
    for source, edit in mistake.edits.items():
        sound = fishery.records[source]
        rows = edit(sound.with_columns(_is_in_scope=scope.contains(sound)), Occurrence(fishery, scope, size))
        if not rows.select(_FILE_COLUMNS).equals(sound.select(_FILE_COLUMNS)):
            records[source] = rows
    return records


def plant(rng: Generator, fishery: SmallFishery, mistake: Mistake) -> PlantedMistake:
    """Plant a mistake in a random scope. The scope is drawn again if it holds nothing to change."""
    for _ in range(_MAX_DRAWS):
        scope = draw_scope(rng, mistake.years, mistake.extents)
        if (records := apply_mistake(fishery, mistake, scope, rng.random())) or mistake.settings:
            return PlantedMistake(mistake, scope, records)
    raise ValueError(f"The mistake {mistake.name!r} changed nothing in {_MAX_DRAWS} draws.")
