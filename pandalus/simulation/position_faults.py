"""Plants faults in a year's vessel positions, each in its own stretch of regular track so that none hides another."""

import numpy as np
import polars as pl
from numpy.random import Generator

from pandalus.simulation.faults import FAULTY_SHARES, POSITION_FAULTS, as_expressions

_STRETCH_LENGTH = 7
"""The number of consecutive positions, with no gap, in a stretch. Only the middle one is changed."""
_LATE_SHARE = 0.001


def plant_position_faults(rng: Generator, positions: pl.DataFrame) -> pl.DataFrame:
    """The positions with their faults. Rows that were sent again, or merely late, come at the end."""
    on_time = positions["_on_time"].to_numpy()
    is_regular = on_time[: len(on_time) // _STRETCH_LENGTH * _STRETCH_LENGTH].reshape(-1, _STRETCH_LENGTH).all(axis=1)
    free = rng.permutation(np.flatnonzero(is_regular)) * _STRETCH_LENGTH + _STRETCH_LENGTH // 2
    n_each = max(1, round(FAULTY_SHARES["vms_positions"] * len(positions) / len(POSITION_FAULTS)))
    faulty_rows, free = np.split(free, [n_each * len(POSITION_FAULTS)])
    late = np.sort(free[: round(_LATE_SHARE * len(positions))])

    rows = positions.with_row_index("_row")
    in_place, at_end = [], [rows[late]]
    for fault, chosen in zip(POSITION_FAULTS, np.array_split(faulty_rows, len(POSITION_FAULTS)), strict=True):
        faulty = rows[chosen].with_columns(**as_expressions(fault.edit), **fault.label)
        if fault.reach == "resent":
            at_end.append(faulty)
            # In a conflict, the original is rejected with its copy.
            faulty = rows[chosen].with_columns(**fault.label) if fault.fate == "rejected" else rows[chosen]
        in_place.append(faulty)

    # The few changed rows are added after the rest, and one gather puts every row on its line.
    changed, appended = (pl.concat(each, how="diagonal") for each in (in_place, at_end))
    order = np.arange(len(rows))
    order[changed["_row"].to_numpy()] = len(rows) + np.arange(len(changed))
    order = np.append(np.delete(order, late), len(rows) + len(changed) + np.arange(len(appended)))
    return pl.concat([rows, changed, appended], how="diagonal")[order]
