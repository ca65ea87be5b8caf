"""Draws a mistake of a kind, and plants it."""

from dataclasses import dataclass

import polars.selectors as cs
from numpy.random import Generator

from benchmarks.mistakes.edits import Draw
from benchmarks.mistakes.fishery import SmallFishery
from benchmarks.mistakes.kinds import KINDS, Mistake
from benchmarks.mistakes.scope import Scope, draw_scope
from pandalus.simulation.planting import Records
from pandalus.simulation.randomness import stream

_MAX_DRAWS = 50
_WRITTEN = ~cs.starts_with("_")


@dataclass(frozen=True)
class Planted:
    mistake: Mistake
    scope: Scope
    records: Records
    """The sources that changed, each whole."""


def mistake_of(kind: str, number: int) -> Mistake:
    """A kind's trials go through all of its mistakes in a shuffled order, then through them all again."""
    mistakes = KINDS[kind]
    lap, place = divmod(number, len(mistakes))
    return mistakes[int(stream(lap, kind).permutation(len(mistakes))[place])]


def edited(fishery: SmallFishery, mistake: Mistake, scope: Scope, size: float) -> Records:
    """The sources that the mistake changes in this scope."""
    records = {}
    for source, edit in mistake.edits.items():
        sound = fishery.records[source]
        rows = edit(sound.with_columns(_is_hit=scope.hits(sound)), Draw(fishery, scope, size))
        if not rows.select(_WRITTEN).equals(sound.select(_WRITTEN)):
            records[source] = rows
    return records


def plant(rng: Generator, fishery: SmallFishery, mistake: Mistake) -> Planted:
    """Plants it in a random scope. One that holds nothing to change is drawn again."""
    for _ in range(_MAX_DRAWS):
        scope = draw_scope(rng, mistake.years, mistake.extents)
        if (records := edited(fishery, mistake, scope, rng.random())) or mistake.settings:
            return Planted(mistake, scope, records)
    raise ValueError(f"The mistake {mistake.name!r} changed nothing in {_MAX_DRAWS} draws.")
