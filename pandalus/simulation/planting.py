"""Plants faults in the records, at most one in a trip, sample or tow, so that none hides another."""

from collections.abc import Sequence

import numpy as np
import polars as pl
from numpy.random import Generator

from pandalus.simulation.faults import (
    FAULTY_SHARE,
    FAULTY_SHARES,
    SOURCE_GROUPS,
    CellEdit,
    Fault,
    SourceGroup,
    as_expressions,
)
from pandalus.simulation.files import RESENT_FILE, as_label
from pandalus.simulation.randomness import stream

Records = dict[str, pl.DataFrame]


def _edit_cells(rows: pl.DataFrame, is_affected: pl.Expr, edit: CellEdit) -> pl.DataFrame:
    """Apply an edit to the affected rows. An edited column becomes text, as it is in a file."""
    types = {name: rows.schema[name] if name.startswith("_") else pl.String for name in edit}
    return rows.with_columns(
        pl.when(is_affected).then(value.cast(types[name])).otherwise(pl.col(name).cast(types[name])).alias(name)
        for name, value in as_expressions(edit).items()
    )


def _choose_units(
    rng: Generator, rows: pl.DataFrame, unit: str, free_units: pl.Series, fault: Fault, count: int
) -> pl.DataFrame:
    """Draw up to `count` trips, samples or tows that have no fault yet, each with the position of an eligible row."""
    is_eligible = pl.col(unit).is_in(free_units.implode()) & (True if fault.where is None else fault.where)
    positions = rows.select(is_eligible.arg_true()).to_series().to_numpy()
    drawn = rng.choice(positions, min(count, len(positions)), replace=False).astype(np.int64)
    return pl.DataFrame({unit: rows[unit].gather(drawn), "position": drawn}).unique(
        unit, keep="first", maintain_order=True
    )


def _plant_fault(rows: pl.DataFrame, fault: Fault, in_units: pl.Expr, positions: pl.Series) -> pl.DataFrame:
    if fault.reach != "resent":
        is_affected = in_units if fault.reach == "whole" else pl.int_range(pl.len()).is_in(positions.implode())
        return _edit_cells(rows, is_affected, {**fault.edit, **fault.label})
    copies = _edit_cells(rows.filter(in_units), pl.lit(True), {**fault.edit, **fault.label, "_file": RESENT_FILE})
    # In a conflict, the original is rejected with its copy.
    originals = _edit_cells(rows, in_units, fault.label) if fault.fate == "rejected" else rows
    return pl.concat([originals, copies], how="vertical_relaxed")


def _plant_in_group(rng: Generator, records: Records, group: SourceGroup) -> Records:
    unit = group.unit
    blank = as_label(None)
    faulty = {name: records[name].with_columns(_fault=blank, _fate=blank, _rule=blank) for name in group.faults}
    free_units = records[next(iter(group.faults))].filter("_may_take_fault")[unit].unique(maintain_order=True)
    for source, faults in group.faults.items():
        rows_per_unit = len(records[source]) / max(1, records[source][unit].n_unique())
        for fault in faults:
            rows_per_fault = FAULTY_SHARES.get(source, FAULTY_SHARE) * len(records[source]) / len(faults)
            count = max(1, round(rows_per_fault / (1 if fault.reach == "row" else rows_per_unit)))
            chosen = _choose_units(rng, faulty[source], unit, free_units, fault, count)
            free_units = free_units.filter(~free_units.is_in(chosen[unit].implode()))
            in_units = pl.col(unit).is_in(chosen[unit].implode())
            faulty[source] = _plant_fault(faulty[source], fault, in_units, chosen["position"])
            for other, edit in fault.also.items():
                rows = faulty[other]
                faulty[other] = rows.filter(~in_units) if edit is None else _edit_cells(rows, in_units, edit)
    return faulty


def plant_faults(seed: int, records: Records, groups: Sequence[SourceGroup] = SOURCE_GROUPS) -> Records:
    """The records with faults planted in them. The columns `_fault`, `_fate` and `_rule` mark the faulty rows."""
    faulty = dict(records)
    for group in groups:
        faulty |= _plant_in_group(stream(seed, f"{group.stream_prefix}faults by {group.unit}"), records, group)
    return faulty
