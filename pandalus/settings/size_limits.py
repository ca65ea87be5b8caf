"""Puts a fishery's own limits of size on the columns of its sources."""

import math
from dataclasses import replace
from typing import NamedTuple

from pandalus.schemas.declaration import Range, Source
from pandalus.settings.biology import Lengths
from pandalus.settings.fishery import Fishery


class _SizeLimit(NamedTuple):
    """The bounds of a column, as multiples of a setting."""

    source: str
    column: str
    setting: str
    flagged_over: float = math.inf
    bad_over: float = math.inf


_SIZE_LIMITS = (
    _SizeLimit("logbooks", "estimated_kg", "fishery.max_catch_kg", bad_over=20),
    _SizeLimit("logbooks", "effort_h", "fishery.max_effort_h", flagged_over=1),
    _SizeLimit("logbooks", "effort_units", "fishery.max_effort_units", flagged_over=1),
    _SizeLimit("dockside_weights", "landed_kg", "fishery.max_landing_kg", flagged_over=1, bad_over=10),
    _SizeLimit("commercial_samples", "weight_kg", "lengths.max_sample_kg", flagged_over=1, bad_over=10),
)


def with_size_limits(sources: dict[str, Source], fishery: Fishery, lengths: Lengths) -> dict[str, Source]:
    """The sources, with upper bounds on the columns whose limit is set."""
    limited = dict(sources)
    for limit in _SIZE_LIMITS:
        section, key = limit.setting.split(".")
        if (size := getattr({"fishery": fishery, "lengths": lengths}[section], key)) is not None:
            source = limited[limit.source]
            column = replace(
                source.column(limit.column),
                possible=Range(0, limit.bad_over * size),
                usual=Range(high=limit.flagged_over * size) if math.isfinite(limit.flagged_over) else None,
                limit_setting=limit.setting,
            )
            columns = tuple(column if each.name == column.name else each for each in source.columns)
            limited[limit.source] = replace(source, columns=columns)
    return limited
